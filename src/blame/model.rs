//! The learnt score of a suspect: a sum of decision trees, in integers, so that every platform agrees.
//!
//! `tools/train-blame` makes `model.bin`. Numbers are little-endian. The header is a byte with the format's version,
//! eight with the hash of the [schema](super::features::schema), and one with the number of features. Then come the
//! trees, each as its length in two bytes and then its root:
//!
//! - A leaf is the byte 255 and a signed score in two bytes.
//! - A branch is a feature's index, a mask of four bytes, the length of its first subtree in two, and the two
//!   subtrees. The first is taken where the mask has the bit for the feature's value.

#[cfg(feature = "training")]
#[path = "../../tools/train-blame/hooks.rs"]
pub mod training;

const MODEL: &[u8] = include_bytes!("model.bin");
const VERSION: u8 = 1;
const LEAF: u8 = 255;

pub const RETRAIN: &str = "The features or their categories, such as the kinds of candidate, are not those that \
    src/blame/model.bin was trained on. Retrain it with tools/train-blame: see docs/blame.md.";

pub struct Model<'b> {
    #[cfg_attr(not(test), expect(dead_code, reason = "a test compares it, since the model is built in"))]
    pub schema: u64,
    feature_count: usize,
    trees: &'b [u8],
}

/// Higher is likelier to need the change. Each value is below 32.
pub fn score(features: &[u8]) -> i32 {
    #[cfg(feature = "training")]
    if let Some(bytes) = training::model() {
        return if bytes.is_empty() { 0 } else { Model::read(bytes).score(features) };
    }
    Model::built_in().score(features)
}

impl<'b> Model<'b> {
    pub fn built_in() -> Model<'static> {
        Model::read(MODEL)
    }

    fn read(bytes: &'b [u8]) -> Model<'b> {
        let Some((&[VERSION, schema @ .., feature_count], trees)) = bytes.split_first_chunk::<10>() else {
            panic!("the model is not in version {VERSION} of the format");
        };
        Model { schema: u64::from_le_bytes(schema), feature_count: usize::from(feature_count), trees }
    }

    fn score(&self, features: &[u8]) -> i32 {
        assert_eq!(self.feature_count, features.len(), "{RETRAIN}");
        let mut trees = self.trees;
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
}
