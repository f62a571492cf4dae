//! Any text is refused, or is an algebra that survives every format, a search and recognition.
//! The first byte picks the field that is asked for.
#![no_main]

use toral::{Algebra, Algorithm, Field, Format};

fn written(algebra: &Algebra, format: Format) -> Vec<u8> {
    let mut text: Vec<u8> = Vec::new();
    algebra.write(&mut text, format).unwrap();
    text
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, text)) = data.split_first() else { return };
    let field: Option<Field> =
        ["", "2", "3", "2^6", "9", "5"][usize::from(choice) % 6].parse().ok();
    if let Some(algebra) = field.map(|field| Algebra::chevalley("A1sc", field).unwrap()) {
        algebra.parse_torus(text).map(|torus| algebra.verify(&torus)).ok();
        algebra.parse_basis(text).map(|basis| algebra.verify_basis(&basis)).ok();
    }
    let Some(algebra) = Algebra::parse(text, field).ok().filter(|algebra| algebra.dim() <= 8)
    else {
        return;
    };
    for format in [Format::Json, Format::Gap, Format::Magma] {
        let again = Algebra::parse(written(&algebra, format), Some(algebra.field())).unwrap();
        let products = |algebra: &Algebra| {
            written(algebra, Format::Gap).rsplit(|&byte| byte == b'r').next().map(<[u8]>::to_vec)
        };
        assert_eq!(products(&again), products(&algebra));
    }
    if algebra.field().order() <= 64 {
        for algorithm in [Algorithm::default(), "paper".parse().unwrap()] {
            algebra.search(algorithm, 1).ok();
        }
        // No invariant may tell an algebra from itself.
        let copy = algebra.on_random_basis(1);
        assert!(!algebra.isomorphism(&copy, 1).is_err_and(|why| why.is_proved()));
        assert_eq!(algebra.recognise(1).is_ok(), copy.recognise(2).is_ok());
    }
});
