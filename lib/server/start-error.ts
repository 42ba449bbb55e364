/** A reason that the server cannot start which the user can mend, so it needs no stack trace. */
export class StartError extends Error {}
