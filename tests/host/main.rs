//! The promises of docs/safety.md: the library never harms the process that it runs in.

mod c_interface;
mod differential;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod hosts;
#[path = "../support/inputs/mod.rs"]
mod inputs;
#[path = "../support/oracle/mod.rs"]
mod oracle;
mod seeded;
#[path = "../support/mod.rs"]
mod support;
