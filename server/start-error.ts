/** A reason not to start that whoever ran the command can mend. It is printed as one line. */
export class StartError extends Error {
  readonly exitCode: number = 1;
}

/** A mistake on the command line. */
export class UsageError extends StartError {
  override readonly exitCode = 2;
}
