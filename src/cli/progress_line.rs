//! The line on standard error that shows how far slow work has got.

use std::io::{self, IsTerminal, Write};
use std::thread;
use std::time::{Duration, Instant};

use crate::engine::{Problem, ProgressHandle};

/// Does some work on a problem. If it is slow and standard error is a terminal, its progress is
/// shown there.
pub(super) fn with_progress<T>(problem: &Problem, work: fn(&Problem, &ProgressHandle) -> T) -> T {
    const FRAME: Duration = Duration::from_millis(100);
    let progress = ProgressHandle::default();
    if !problem.is_slow() || !io::stderr().is_terminal() {
        return work(problem, &progress);
    }
    thread::scope(|scope| {
        let reporter = thread::Builder::new().spawn_scoped(scope, || {
            let started = Instant::now();
            while !progress.is_cancelled() {
                if started.elapsed() >= FRAME {
                    let status = progress.status();
                    let _ = write!(
                        io::stderr(),
                        "\r{:3.0}% {:<60.60}",
                        status.done * 100.0,
                        status.activity
                    );
                }
                thread::park_timeout(FRAME);
            }
            let _ = write!(io::stderr(), "\r{:65}\r", "");
        });
        let result = work(problem, &progress);
        progress.cancel();
        reporter.iter().for_each(|reporter| reporter.thread().unpark());
        result
    })
}
