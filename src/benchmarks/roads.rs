pub(super) fn run() {}
