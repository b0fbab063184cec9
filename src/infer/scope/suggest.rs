//! Names that a mistyped one may have been meant as.

use smol_str::SmolStr;

/// The candidates that are a typing mistake away from `name`, nearest first.
pub fn near_names<'c>(name: &str, candidates: impl Iterator<Item = &'c SmolStr>) -> Vec<SmolStr> {
    let allowed = match name.chars().count() {
        0..=2 | 65.. => 0,
        3..=4 => 1,
        5..=8 => 2,
        _ => 3,
    };
    let plain = |text: &str| text.replace(['_', '-'], "").to_lowercase();
    let wanted = plain(name);
    let distance = |candidate: &str| {
        if plain(candidate) == wanted { 0 } else { strsim::osa_distance(name, candidate) }
    };
    let similar_length = candidates.filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= 3);
    let mut near: Vec<(usize, &SmolStr)> =
        similar_length.map(|candidate| (distance(candidate), candidate)).filter(|found| found.0 <= allowed).collect();
    near.sort_by_key(|found| found.0);
    near.into_iter().map(|found| found.1.clone()).take(3).collect()
}

/// How alike two names are, from 0 to 1: by their letters, or because one is a part of the other.
pub fn resemblance(name: &str, other: &str) -> f64 {
    const LONGEST: usize = 64;
    let [shorter, longer] = if name.len() <= other.len() { [name, other] } else { [other, name] };
    if shorter.len() < 2 || longer.len() > LONGEST {
        return 0.0;
    }
    let [shorter, longer] = [shorter, longer].map(str::to_lowercase);
    let by_letters = 1.0 - strsim::osa_distance(&shorter, &longer) as f64 / longer.len() as f64;
    if shorter.len() > 2 && longer.contains(&shorter) { by_letters.max(0.6) } else { by_letters }
}

/// Whether an unknown module's name is so close to a known one that it cannot be some library's. `Lsit` is;
/// `Lwt` beside `List`, `Hmap` beside `Map` and `Int8` beside `Int` are not.
pub fn is_misspelling(name: &str, known: &str) -> bool {
    let allowed = match known.len() {
        0..=3 => 0,
        4..=6 => 1,
        _ => 2,
    };
    let is_numbered = |text: &str| text.contains(|letter: char| letter.is_ascii_digit());
    name.eq_ignore_ascii_case(known)
        || (name.get(..1) == known.get(..1)
            && !is_numbered(name)
            && !is_numbered(known)
            && strsim::osa_distance(name, known) <= allowed)
}
