//! Lowered GR(1) modules: format, builder and validation.
