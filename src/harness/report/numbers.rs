//! Numbers as people read them.

/// `value` to a number of significant figures, with an exponent only if it is tiny.
pub fn significant(value: f64, figures: i32) -> String {
    if value == 0.0 || !value.is_finite() {
        return value.to_string();
    }
    if value.abs() < 1e-4 {
        return format!("{value:.*e}", figures as usize - 1);
    }
    format!("{value:.*}", (figures - 1 - value.abs().log10().floor() as i32).max(0) as usize)
}

/// Twelve decimals, which tell 1 - 10^-10 from 1, or six figures for a tiny rate.
pub fn rate_for_csv(value: f64) -> String {
    if value > 0.0 && value < 1e-6 {
        format!("{value:.5e}")
    } else {
        ((value * 1e12).round() / 1e12).to_string()
    }
}

/// Seven significant figures.
pub fn number_for_csv(value: f64) -> String {
    significant(value, 7)
}

pub fn seconds_for_csv(value: f64) -> String {
    format!("{value:.9}")
}

/// A share in percent, without the sign. It reads 0 or 100 only if it is.
pub fn percent(share: f64) -> String {
    let decimals = |gap: f64| (1.0 - gap.log10().floor()).clamp(1.0, 10.0) as usize;
    match 100.0 * share {
        ..=0.0 => "0".into(),
        100.0.. => "100".into(),
        high @ 99.9.. => format!("{high:.*}", decimals(100.0 - high)),
        value => format!("{value:.*}", decimals(value)),
    }
}

/// The same for a difference of shares, with its sign.
pub fn signed_percent(difference: f64) -> String {
    let sign = match difference {
        0.0 => "",
        ..0.0 => "−",
        _ => "+",
    };
    format!("{sign}{}", percent(difference.abs()))
}

/// Three significant figures, or `∞`.
pub fn readable(value: f64) -> String {
    if value.is_infinite() { "∞".into() } else { significant(value, 3) }
}

/// `1,234,567`.
pub fn grouped(count: u64) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// `1 trial` or `1,200 trials`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// `35 µs`, `1.2 s` or `3.5 h`.
pub fn duration(seconds: f64) -> String {
    let units = [
        (86_400.0, "days", 2.0),
        (3600.0, "h", 2.0),
        (60.0, "min", 2.0),
        (1.0, "s", 1.0),
        (1e-3, "ms", 1.0),
    ];
    let (size, name, _) = units
        .into_iter()
        .find(|(size, _, least)| seconds >= size * least)
        .unwrap_or((1e-6, "µs", 0.0));
    format!("{} {name}", significant(seconds / size, 2))
}

pub const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub fn superscript(number: impl ToString) -> String {
    let raised = |c: char| {
        c.to_digit(10).and_then(|digit| RAISED_DIGITS.chars().nth(digit as usize)).unwrap_or('⁻')
    };
    number.to_string().chars().map(raised).collect()
}

/// `GF(2⁶)`.
pub fn field_label(p: u64, k: usize) -> String {
    format!("GF({p}{})", if k == 1 { String::new() } else { superscript(k) })
}
