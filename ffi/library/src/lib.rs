//! The loadable library.
