//! `toral paper`.

use super::Status;
use super::output::print;
use crate::base::error::Result;
use crate::claims::{Claim, SECTIONS, Verdict};

pub fn run() -> Result<Status> {
    let mut verdicts: Vec<Verdict> = Vec::new();
    for (title, compute) in SECTIONS {
        let claims = compute()?;
        let width = |text: fn(&Claim) -> &String| {
            claims.iter().map(|claim| text(claim).len()).fold(5, usize::max)
        };
        let (first, second, third) = (
            width(|claim| &claim.subject),
            width(|claim| &claim.printed),
            width(|claim| &claim.computed),
        );
        let line = |[a, b, c, d]: [&str; 4]| {
            print(format!("  {a:first$}   {b:second$}   {c:third$}   {d}").trim_end())
        };
        print(title)?;
        line(["", "paper", "toral", ""])?;
        for claim in &claims {
            let verdict = match claim.verdict {
                Verdict::Agrees => "agrees",
                Verdict::Misprint(reason) => &format!("misprint in the paper: {reason}"),
                Verdict::Refuted(reason) => &format!("counterexample to the paper: {reason}"),
                Verdict::Differs => "DIFFERS",
                Verdict::Measured => "",
            };
            line([&claim.subject, &claim.printed, &claim.computed, verdict])?;
        }
        print("")?;
        verdicts.extend(claims.iter().map(|claim| claim.verdict));
    }
    let count = |wanted: fn(&Verdict) -> bool| verdicts.iter().copied().filter(wanted).count();
    let (agree, differ) = (
        count(|verdict| *verdict == Verdict::Agrees),
        count(|verdict| *verdict == Verdict::Differs),
    );
    let misprints = count(|verdict| matches!(verdict, Verdict::Misprint(_)));
    let refuted = count(|verdict| matches!(verdict, Verdict::Refuted(_)));
    print(format_args!(
        "agree: {agree}, misprinted: {misprints}, differ: {differ}, refuted: {refuted}"
    ))?;
    Ok(if differ == 0 { Status::Done } else { Status::Negative })
}
