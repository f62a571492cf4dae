//! The figures that every run gets. They follow what its experiment sweeps over.

use super::Figure;
use super::names::slug;
use super::published::beside_published;
use super::question::{MOST_MAP_ROWS, plot, plot_beside_published};
use super::sweep::{arranged, drawable};
use crate::base::error::Result;
use crate::harness::config::{FigureQuestion, Key, Measure, Scale, Value};
use crate::harness::report::query::{Group, captions, value_label};
use crate::solve::search::Algorithm;

/// Figures that show one method are drawn for so many methods.
const MOST_METHODS: usize = 3;
const MOST_PRIMES_APART: usize = 5;
/// The paper draws times against the rank over fields of this degree.
const PAPERS_DEGREE: u64 = 6;
/// So many degrees make a curve like the paper's, which has 40.
const FEWEST_PAPER_DEGREES: usize = 10;

pub struct Builtin {
    /// The end of the file's name.
    pub name: String,
    pub figure: Result<Figure>,
    /// The number of the paper's figure that this one remakes.
    pub in_paper: Option<u32>,
}

impl Builtin {
    pub fn new(name: &str, figure: Result<Figure>) -> Self {
        Self { name: name.into(), figure, in_paper: None }
    }
}

pub fn builtin_figures(experiment: &Group) -> Vec<Builtin> {
    let mut figures = Vec::new();
    if is_sweep_over_primes(experiment) {
        figures.extend(of_fields(experiment, ""));
    } else {
        for (p, group) in experiment.split(Key::P) {
            let own = of_fields(&group, &format!(" in characteristic {p}")).into_iter();
            figures.extend(
                own.map(|figure| Builtin { name: format!("p{p}-{}", figure.name), ..figure }),
            );
        }
    }
    figures.extend(for_each_method(experiment, maps));
    figures
}

/// Characteristics 2 and 3 have algorithms of their own, so a study of both keeps them apart.
fn is_sweep_over_primes(experiment: &Group) -> bool {
    let primes = experiment.split(Key::P);
    let lone = primes.iter().filter(|(_, group)| !group.varies(Key::Field)).count();
    match primes.len() {
        ..=1 => false,
        2 => lone == 2 && !experiment.varies(Key::Rank) && !experiment.varies(Key::MaxTries),
        count => lone > 0 || count > MOST_PRIMES_APART,
    }
}

/// `place` ends the titles.
fn of_fields(group: &Group, place: &str) -> Vec<Builtin> {
    let mut figures = for_each_method(group, |cells| times_of_method(cells, place));
    let compared = group.filter_to_highest(Key::MaxTries);
    if let Some((field, cells)) =
        over_one_field(&compared).filter(|_| !compared.varying_settings().is_empty())
    {
        let (cells, question) = arranged(&cells, Key::Rank, Measure::Time, &[]);
        let title = Some(format!("The algorithms side by side over {field}"));
        figures.push(Builtin::new(
            "runtime-algorithms",
            plot(&cells, &FigureQuestion { title, ..question }),
        ));
    }
    let (cells, question) = arranged(group, Key::Time, Measure::Survival, &[&ALGEBRAS[..]]);
    let title = Some(format!("Distribution of solve times{place}"));
    figures.push(Builtin::new(
        "runtime-distribution",
        plot(&cells, &FigureQuestion { title, ..question }),
    ));
    if group.varies(Key::MaxTries) {
        let (cells, question) =
            arranged(group, Key::MaxTries, Measure::TimePerSuccess, &[&ALGEBRAS, &FIELDS]);
        let title = Some(format!("Time for each success against the try limit{place}"));
        figures.push(Builtin::new(
            "runtime-tries",
            plot(&cells, &FigureQuestion { title, ..question }),
        ));
    }
    figures.extend(failure_rates(group, place));
    figures.extend(deaths(group, place));
    figures
}

/// Ways to tell algebras apart, finest first.
const ALGEBRAS: [&[Key]; 2] = [&[Key::RootDatum], &[Key::Family]];
const TYPES: [&[Key]; 2] = [&[Key::Family, Key::Isogeny], &[Key::Family]];
const FIELDS: [&[Key]; 1] = [&[Key::Field]];

fn failure_rates(group: &Group, place: &str) -> Vec<Builtin> {
    type Kind<'a> = (&'a str, Key, &'a str, [&'a [&'a [Key]]; 2]);
    let swept: [Kind; 3] = [
        ("failure-field", Key::Q, "against field size", [&ALGEBRAS, &[]]),
        ("failure-rank", Key::Rank, "against rank", [&TYPES, &FIELDS]),
        ("failure-tries", Key::MaxTries, "against the try limit", [&ALGEBRAS, &FIELDS]),
    ];
    let mut kinds: Vec<Kind> = swept.into_iter().filter(|kind| group.varies(kind.1)).collect();
    if kinds.is_empty() {
        kinds.push(("failure-rate", Key::RootDatum, "by root datum", [&[], &[]]));
    }
    let draw = |(name, x, words, subjects): Kind| {
        let (cells, question) = arranged(group, x, Measure::Failure, &subjects);
        let title = Some(format!("Failure rate {words}{place}"));
        Builtin::new(name, plot(&cells, &FigureQuestion { title, ..question }))
    };
    kinds.into_iter().map(draw).collect()
}

/// Why first attempts fail, and how far they get.
fn deaths(group: &Group, place: &str) -> Vec<Builtin> {
    let group = &drawable(group, Key::Reason);
    if group.failed_first_attempts() == 0 {
        return Vec::new();
    }
    let data = group.values(Key::RootDatum).len();
    let by_algebra = if data <= 20 { Key::RootDatum } else { Key::Family };
    let settings = group.varying_settings().into_iter().filter(|key| !key.is_version());
    let fallback = if data == 1 && group.varies(Key::Field) { Key::Field } else { by_algebra };
    let x = settings.max_by_key(|&key| group.values(key).len()).unwrap_or(fallback);
    let depth = if group.varies(Key::Rank) && data > 9 { Key::Shortfall } else { Key::DimH };
    let kinds = [("failure-reasons", x, "Why"), ("failure-depth", depth, "Where")];
    let draw = |(name, x, word): (&str, Key, &str)| {
        let mut question = FigureQuestion::new(x, Measure::Failure);
        question.series = vec![Key::Reason];
        question.title = Some(format!("{word} first attempts fail{place}"));
        question.x_scale = Some(Scale::Linear);
        question.panels = group.varying_settings().into_iter().filter(|&key| key != x).collect();
        for key in [Key::RootDatum, Key::Field] {
            let more = [&question.panels[..], &[key]].concat();
            if key != x && group.varies(key) && group.entries(&more).len() <= 9 {
                question.panels = more;
            }
        }
        Builtin::new(name, plot(group, &question))
    };
    kinds.map(draw).into()
}

/// Figures of each method on its own. The method enters the name only if there are several.
fn for_each_method(group: &Group, draw: impl Fn(&Group) -> Vec<Builtin>) -> Vec<Builtin> {
    let group = group.filter_to_highest(Key::MaxTries);
    let mut settings = group.varying_settings();
    settings.retain(|&key| !key.is_version() && key != Key::P);
    let methods: Vec<Group> =
        group.entries(&settings).iter().flat_map(|(_, cells)| cells.split_versions()).collect();
    let mut figures = Vec::new();
    for cells in methods.iter().take(MOST_METHODS) {
        let suffix = if methods.len() > 1 {
            format!("-{}", slug(&cells.cells[0].cell.method()))
        } else {
            String::new()
        };
        figures.extend(
            draw(cells).into_iter().map(|figure| Builtin { name: figure.name + &suffix, ..figure }),
        );
    }
    figures
}

/// The cells over the paper's GF(p^6), or else over the field with the most cells.
fn over_one_field<'a>(group: &Group<'a>) -> Option<(String, Group<'a>)> {
    let fields = group.split(Key::Field).into_iter().filter(|(_, cells)| cells.varies(Key::Rank));
    let (field, cells) =
        fields.max_by_key(|(_, cells)| (has_papers_degree(cells), cells.cells.len()))?;
    Some((value_label(Key::Field, &field), cells))
}

fn has_papers_degree(group: &Group) -> bool {
    group.values(Key::K) == [Value::Number(PAPERS_DEGREE)]
}

/// The paper has figures against the rank and against the degree, for p = 3 and then for p = 2.
fn number_in_paper(group: &Group, x: Key) -> Option<u32> {
    let cell = group.cells[0].cell;
    let is_papers = cell.algorithm.is(Algorithm::PAPER)
        && cell.disabled_cases == Default::default()
        && cell.experiment.task.is_torus();
    let first = match group.values(Key::P)[..] {
        [Value::Number(3)] if is_papers => 1,
        [Value::Number(2)] if is_papers => 3,
        _ => return None,
    };
    match x {
        Key::Rank => {
            let has_growth = group
                .split(Key::Family)
                .iter()
                .any(|(_, family)| family.values(Key::Rank).len() >= 4);
            (has_papers_degree(group) && has_growth).then_some(first)
        }
        _ => (group.values(Key::K).len() >= FEWEST_PAPER_DEGREES).then_some(first + 1),
    }
}

fn times_of_method(group: &Group, place: &str) -> Vec<Builtin> {
    let algorithm = captions(&[Key::Algorithm], &group.values(Key::Algorithm));
    let mut figures = Vec::new();
    if let Some((field, cells)) = over_one_field(group) {
        let mut question = FigureQuestion::new(Key::Rank, Measure::Time);
        question.series = vec![Key::Family];
        question.fit = true;
        question.title = Some(format!("Solve time against rank over {field}, {algorithm}"));
        let figure = Builtin::new("runtime-rank", plot_beside_published(&cells, &question, true));
        figures.push(Builtin { in_paper: number_in_paper(&cells, Key::Rank), ..figure });
    }
    if group.varies(Key::Field) {
        let (name, x, words) = match group.varies(Key::P) {
            true => ("runtime-field", Key::Q, "size"),
            false => ("runtime-degree", Key::K, "degree"),
        };
        let (cells, question) = arranged(group, x, Measure::Time, &[&ALGEBRAS]);
        let title = Some(format!("Solve time against field {words}{place}, {algorithm}"));
        let figure = Builtin::new(name, plot(&cells, &FigureQuestion { title, ..question }));
        figures.push(Builtin { in_paper: number_in_paper(group, x), ..figure });
    }
    let title = format!("Times of {algorithm} beside the published times{place}");
    figures
        .extend(beside_published(group, title).map(|figure| Builtin::new("versus-paper", figure)));
    figures
}

fn maps(group: &Group) -> Vec<Builtin> {
    let data = group.values(Key::RootDatum).len();
    if !(2..=MOST_MAP_ROWS).contains(&data) || !group.varies(Key::Field) {
        return Vec::new();
    }
    let draw = |(name, y): (&str, Measure)| {
        let question = FigureQuestion {
            series: vec![Key::RootDatum],
            map: true,
            ..FigureQuestion::new(Key::Field, y)
        };
        Builtin::new(name, plot(group, &question))
    };
    [("failure-map", Measure::Failure), ("runtime-map", Measure::Time)].map(draw).into()
}
