//! What a kind of problem is: its fields, its statement, its sender and receiver, its mistakes.
//! Nothing here names a topic or does I/O.

mod alternative;
mod attempt;
mod code;
mod command;
mod field;
mod fields;
mod kind;
mod problem;
mod progress;
mod random;
mod replay;
mod statement;
mod strip;
mod task;
mod variation;
mod warning;

pub(crate) use alternative::Alternative;
pub(crate) use attempt::{Mistake, ReplayableMethod, Slip, WrongMethod};
pub(crate) use code::{
    Brief, Code, DescribeCode, DrawCode, ERROR, End, FLIP, MarkCode, Reception, Transmission,
    UNDETECTED_ERROR, VaryCode,
};
pub(crate) use command::command_line;
pub(crate) use field::{Field, FieldShape};
pub(crate) use fields::{Fields, MainInput};
pub(crate) use kind::{FileFormat, Group, Kind, MistakeNames};
pub use problem::Problem;
pub(crate) use progress::ProgressHandle;
pub(crate) use random::{Level, RandomProblem, RandomRequest};
pub(crate) use statement::{Fact, Question, Statement};
pub(crate) use strip::{ChannelStrip, StripCell};
pub(crate) use task::{Difficulty, Task};
pub(crate) use warning::{Changes, Warning, Warnings};
