//! Enums that the model sees.

/// Declares an enum whose variants the model sees by number, which makes their names and order a part of the schema.
macro_rules! category {
    ($(#[$outer:meta])* $visibility:vis enum $name:ident { $($(#[$inner:meta])* $variant:ident,)* }) => {
        $(#[$outer])*
        $visibility enum $name { $($(#[$inner])* $variant,)* }

        #[cfg(any(test, feature = "training"))]
        impl $name {
            pub const NAMES: &[&str] = &[$(stringify!($variant)),*];
        }
    };
}
pub(super) use category;
