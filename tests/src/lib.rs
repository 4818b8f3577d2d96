//! Independent witnesses for the product's answers. Nothing here depends on the product.

pub mod corpus;
