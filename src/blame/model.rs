//! The learnt score of a suspect: a sum of decision trees, in integers, so that every platform agrees.
//!
//! `tools/train-blame` makes `model.bin`. Numbers are little-endian. After a byte with the number of features
//! come the trees, each as its length in two bytes and then its root:
//!
//! - A leaf is the byte 255 and a signed score in two bytes.
//! - A branch is a feature's index, a mask of four bytes, the length of its first subtree in two, and the two
//!   subtrees. The first is taken where the mask has the bit for the feature's value.

const MODEL: &[u8] = include_bytes!("model.bin");
const LEAF: u8 = 255;

/// Higher is likelier to need the change. Each value is below 32.
pub fn score(features: &[u8]) -> i32 {
    #[cfg(feature = "training")]
    if let Some(model) = super::training::model() {
        return evaluate(model, features);
    }
    evaluate(MODEL, features)
}

fn evaluate(model: &[u8], features: &[u8]) -> i32 {
    let Some((&count, mut trees)) = model.split_first() else { return 0 };
    assert_eq!(usize::from(count), features.len(), "the model was trained on other features");
    let mut score = 0;
    while let [low, high, rest @ ..] = trees {
        let (mut node, others) = rest.split_at(usize::from(u16::from_le_bytes([*low, *high])));
        while let [feature, a, b, c, d, low, high, subtrees @ ..] = node
            && *feature != LEAF
        {
            let takes_first = (u32::from_le_bytes([*a, *b, *c, *d]) >> features[usize::from(*feature)]) & 1 == 1;
            node = if takes_first { subtrees } else { &subtrees[usize::from(u16::from_le_bytes([*low, *high]))..] };
        }
        score += i32::from(i16::from_le_bytes([node[1], node[2]]));
        trees = others;
    }
    score
}
