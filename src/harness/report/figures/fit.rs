//! Power laws through the times of a panel.

use crate::harness::config::{FigureQuestion, Key};
use crate::harness::report::draw::{Guide, Mark, Panel, Series};
use crate::harness::report::numbers::superscript;
use crate::harness::stats::{FEWEST_VALUES, PowerLaw};

/// Below this rank, times show fixed costs.
const SMALLEST_RANK: f64 = 4.0;
/// The growth in the rank that the paper reports.
const PUBLISHED_EXPONENT: f64 = 8.0;

fn law_through(series: &[Series], least_x: f64) -> Option<PowerLaw> {
    let curve = |series: &Series| {
        let solved = series.points.iter().filter(|point| point.mark == Mark::Solid);
        solved.filter(|point| point.x >= least_x).map(|point| (point.x, point.y)).collect()
    };
    PowerLaw::fit(&series.iter().map(curve).collect::<Vec<Vec<(f64, f64)>>>())
}

fn guide(label: String, law: &PowerLaw, exponent: f64) -> Guide {
    let factor = law.centre.1 / law.centre.0.powf(exponent);
    Guide { label, factor, exponent, ends: law.ends, style: None }
}

/// Adds the fits to a panel, and describes them. Families share an exponent, and other series do not.
pub fn add_fits(panel: &mut Panel, question: &FigureQuestion, with_published: bool) -> Vec<String> {
    let is_shared = question.series.iter().all(|key| matches!(key, Key::Family | Key::Isogeny));
    let mut described = Vec::new();
    for series in panel.series.chunks(if is_shared { usize::MAX } else { 1 }) {
        let large = (question.x == Key::Rank).then(|| law_through(series, SMALLEST_RANK)).flatten();
        let Some(law) = large.or_else(|| law_through(series, 1.0)) else { continue };
        let exponent =
            format!("exponent {:.1} ± {:.1}", law.exponent, (law.margin * 10.0).ceil() / 10.0);
        let range = format!("{} {:.0} to {:.0}", question.x, law.ends.0, law.ends.1);
        let style = (!is_shared).then_some(series[0].style);
        panel.guides.push(Guide {
            style,
            ..guide(format!("fit: {exponent}, {range}"), &law, law.exponent)
        });
        if with_published {
            let label = format!("published growth: rank{}", superscript(PUBLISHED_EXPONENT));
            panel.guides.push(guide(label, &law, PUBLISHED_EXPONENT));
        }
        let own_label = if is_shared { "" } else { &series[0].label };
        let parts =
            [panel.title.as_str(), own_label, &range].into_iter().filter(|part| !part.is_empty());
        described.push(format!("{}: {exponent}", parts.collect::<Vec<&str>>().join(", ")));
    }
    described
}

pub fn fit_note(fits: &[String], x: Key) -> String {
    match fits {
        [] => format!(
            "No power law is fitted, since no curve has {FEWEST_VALUES} or more solid points."
        ),
        _ => format!(
            "Power laws are least-squares fits to the curves with {FEWEST_VALUES} or more solved values of the {}, each with its own factor; ± is a 95% interval.",
            x.label()
        ),
    }
}
