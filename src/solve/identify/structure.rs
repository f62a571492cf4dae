//! The structure of an algebra, put together from that of its summands.
//!
//! An algebra with a name is examined on its standard table, which is sparse, and mostly over the prime field.

use super::namer::{Namer, Naming, Tried};
use super::pieces::{Piece, Sizes, centroid_dim, pieces};
use super::simple_part::simple_part;
use crate::math::lie::{Table, chevalley};
use crate::math::linalg::{Matrix, Module, Split, Subspace};
use crate::math::roots::RootDatum;
use crate::solve::recognise::Named;
use crate::verify::{
    Generators, Section, Series, Structure, verify_basis, verify_section, verify_series,
};

/// A structure, with what its certificate does not cover.
#[derive(Clone, Debug)]
pub struct Identity {
    pub structure: Structure,
    /// One for each summand.
    pub remarks: Vec<Remark>,
    /// For each chief factor without a name, whether it is a simple algebra.
    pub are_simple: Vec<bool>,
    /// Nothing past the limit. A summand may then split further.
    pub centroid_dim: Option<usize>,
    /// Whether the time ran out in a search for a name.
    pub has_run_out: bool,
}

#[derive(Clone, Debug)]
pub struct Remark {
    pub is_simple: bool,
    /// The degree of the largest field in the centroid, unless that is past the limit.
    pub centroid_degree: Option<usize>,
    /// Without a name, the degree of an extension and the name over that.
    pub over_extension: Option<(usize, RootDatum)>,
}

fn section(basis: Matrix, is_abelian: bool, named: Option<Named>) -> Section {
    let (basis, name) = named.map_or((basis, None), |own| (own.basis, Some(own.datum)));
    Section { basis, is_abelian, name }
}

/// It sees only the field and the table.
pub fn identify(table: &Table, namer: &mut Namer) -> Identity {
    let nothing = Matrix::zeros(table.field(), 0, table.dim());
    let structure = Structure {
        named: None,
        is_simple: false,
        is_solvable: false,
        is_restricted: true,
        summands: Vec::new(),
        chief_factors: Vec::new(),
        radical: nothing.clone(),
        nilradical: nothing,
        quotient: None,
    };
    let mut survey = Survey {
        namer,
        structure,
        quotients: Some(Vec::new()),
        remarks: Vec::new(),
        are_simple: Vec::new(),
        sizes: Vec::new(),
    };
    match survey.namer.at_once(table) {
        Ok(named) => survey.add_named(named),
        Err(tried) => survey.add_unnamed(table, tried),
    }
    survey.finish()
}

struct Survey<'s, 'a> {
    namer: &'s mut Namer<'a>,
    structure: Structure,
    /// The quotient of each summand by its radical, for as long as all have names.
    quotients: Option<Vec<Named>>,
    remarks: Vec<Remark>,
    are_simple: Vec<bool>,
    sizes: Vec<Sizes>,
}

impl Survey<'_, '_> {
    fn add_named(&mut self, named: Named) {
        let field = named.basis.field();
        for (component, rows) in named.parts() {
            let datum = RootDatum::from(component);
            let table = chevalley(&datum, datum.field_of_table(field));
            let pieces = pieces(&table, &mut self.namer.rng);
            for piece in &pieces {
                let is_all = pieces.len() == 1;
                let own =
                    is_all.then(|| Named { datum: datum.clone(), basis: piece.basis.clone() });
                self.add(piece, &piece.basis.over(field).times(&rows), own, None);
            }
        }
        self.structure.named = Some(named);
    }

    fn add_unnamed(&mut self, table: &Table, tried: Tried) {
        let pieces = pieces(table, &mut self.namer.rng);
        let tried = if pieces.len() == 1 { tried } else { Tried::Not };
        pieces.iter().for_each(|piece| self.add(piece, &piece.basis, None, Some(tried)));
        let named: Option<Vec<Named>> =
            self.structure.summands.iter().map(Section::named).collect();
        let is_verified =
            |own: &Named| pieces.len() == 1 || verify_basis(&own.datum, table, &own.basis).is_ok();
        self.structure.named = named.map(Named::sum).filter(is_verified);
    }

    /// Adds a piece with the basis `rows` in L. Without `tried`, it lies in an algebra with a name.
    fn add(&mut self, piece: &Piece, rows: &Matrix, known: Option<Named>, tried: Option<Tried>) {
        let (table, field) = (&*piece.table, piece.table.field());
        let module = Module::new(field, table.dim(), piece.generators.ads.clone());
        let factors = module.composition_series(&mut self.namer.rng);
        let series = verify_series(
            table,
            &piece.generators,
            &factors,
            rows.field().degree() / field.degree(),
        );
        let series = series
            .expect("the MeatAxe is exact, and a split algebra has absolutely irreducible factors");
        // In odd characteristic, the nilradical of an algebra with a name is its centre.
        let may_have_name =
            field.characteristic() == 2 || series.nilradical.dim() == piece.centre_dim;
        let tried_so_far = if may_have_name { tried.unwrap_or(Tried::Not) } else { Tried::InVain };
        let Naming { named, over_extension } = match known {
            Some(_) => Naming { named: known, over_extension: None },
            None => self.namer.name_piece(piece, tried_so_far),
        };
        let is_known_restricted = tried.is_none() || named.is_some();
        self.structure.is_restricted = self.structure.is_restricted
            && (is_known_restricted || piece.generators.is_restricted(table));
        let factors = self.named_factors(table, factors, &series, &named);
        self.add_quotient(table, &series, &factors, &named, rows);
        let in_whole =
            |own: Section| Section { basis: own.basis.over(rows.field()).times(rows), ..own };
        let summand = section(Matrix::identity(field, table.dim()), table.dim() == 1, named);
        self.remarks.push(Remark {
            is_simple: series.is_abelian == [false],
            centroid_degree: piece
                .centroid
                .as_ref()
                .map(|own| own.degree())
                .or((table.dim() == 1).then_some(1)),
            over_extension,
        });
        self.sizes.push(piece.sizes());
        let all = &mut self.structure;
        all.summands.push(in_whole(summand));
        all.chief_factors.extend(factors.into_iter().map(in_whole));
        all.radical.append(&series.radical.basis().over(rows.field()).times(rows));
        all.nilradical.append(&series.nilradical.basis().over(rows.field()).times(rows));
    }

    fn named_factors(
        &mut self,
        table: &Table,
        factors: Vec<Matrix>,
        series: &Series,
        whole: &Option<Named>,
    ) -> Vec<Section> {
        let mut below = Matrix::zeros(table.field(), 0, table.dim());
        let factor = |(basis, &is_abelian): (Matrix, &bool)| {
            let (named, is_simple) = match basis.rows() {
                _ if is_abelian => (None, false),
                dim if dim == table.dim() => (whole.clone(), true),
                _ => self.name_factor(table, &basis, &below.clone().into_span(), whole),
            };
            self.are_simple.push(is_simple);
            below.append(&basis);
            section(basis, is_abelian, named)
        };
        factors.into_iter().zip(&series.is_abelian).map(factor).collect()
    }

    /// The name of a chief factor, or else whether it is a simple algebra.
    fn name_factor(
        &mut self,
        table: &Table,
        basis: &Matrix,
        below: &Subspace,
        whole: &Option<Named>,
    ) -> (Option<Named>, bool) {
        let mut above = below.clone();
        above.extend(basis.clone());
        let fits = |own: &Named| {
            own.basis.rows() == basis.rows()
                && above.contains(&own.basis)
                && verify_section(&own.datum, table, &own.basis, below).is_ok()
        };
        let inherited = whole.as_ref().and_then(|own| simple_part(table, own, self.namer));
        if let Some(named) = inherited.filter(fits) {
            return (Some(named), true);
        }
        let (named, own) = self.name_modulo(table, basis, below);
        let is_simple = named.is_none() && self.is_simple(&own);
        (named, is_simple)
    }

    fn is_simple(&mut self, table: &Table) -> bool {
        let module = Module::new(table.field(), table.dim(), Generators::of(table).ads);
        matches!(module.split(&mut self.namer.rng), Split::Irreducible(_))
    }

    /// The name of a section, and its table.
    fn name_modulo(
        &mut self,
        table: &Table,
        basis: &Matrix,
        ideal: &Subspace,
    ) -> (Option<Named>, Table) {
        // An echelon basis keeps the section of a sparse table sparse.
        let lifts = ideal.reduce(basis.clone()).into_span();
        let project =
            lifts.coordinates(&ideal.reduce(Matrix::identity(table.field(), table.dim())));
        let own = table.section(lifts.basis(), &project);
        let named = self.namer.name(&own).map(|named| named.within(lifts.basis()));
        (
            named.filter(|named| verify_section(&named.datum, table, &named.basis, ideal).is_ok()),
            own,
        )
    }

    fn add_quotient(
        &mut self,
        table: &Table,
        series: &Series,
        factors: &[Section],
        whole: &Option<Named>,
        rows: &Matrix,
    ) {
        let dim = table.dim() - series.radical.dim();
        if dim == 0 || self.quotients.is_none() {
            return;
        }
        let only_factor = factors.iter().find(|own| !own.is_abelian && own.basis.rows() == dim);
        let named = match only_factor {
            _ if dim == table.dim() => whole.clone(),
            Some(factor) => factor.named(),
            None => {
                self.name_modulo(
                    table,
                    &series.radical.basis().clone().complement(),
                    &series.radical,
                )
                .0
            }
        };
        self.quotients = self.quotients.take().zip(named).map(|(mut all, own)| {
            all.push(own.within(rows));
            all
        });
    }

    fn finish(self) -> Identity {
        let Self { structure, quotients, remarks, are_simple, sizes, namer } = self;
        let structure = Structure {
            is_simple: matches!(&structure.chief_factors[..], [only] if !only.is_abelian),
            is_solvable: structure.chief_factors.iter().all(|own| own.is_abelian),
            quotient: quotients.filter(|all| !all.is_empty()).map(Named::sum),
            radical: structure.radical.into_span().basis().clone(),
            nilradical: structure.nilradical.into_span().basis().clone(),
            ..structure
        };
        Identity {
            structure,
            remarks,
            are_simple,
            centroid_dim: centroid_dim(&sizes),
            has_run_out: namer.has_run_out,
        }
    }
}
