//! The built library as its hosts meet it. The C programs in `../../c` are run by
//! `scripts/test-hosts`, against a package.

#[cfg(unix)]
mod corpus;
mod header;
mod loader;
mod manifest;
#[cfg(unix)]
mod refusals;
mod support;
