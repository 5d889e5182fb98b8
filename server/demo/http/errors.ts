/** A refusal in Zulip's form: https://zulip.com/api/rest-error-handling */
export class ApiError extends Error {
  readonly status: number;
  readonly details: object;

  constructor(message: string, details: object = {}, status = 400) {
    super(message);
    this.status = status;
    this.details = details;
  }
}

export function refuse(message: string, details?: object, status?: number): never {
  throw new ApiError(message, details, status);
}
