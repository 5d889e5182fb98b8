import { describeError } from "../../sw/api/errors.ts";
import { toast } from "../ui/overlays.tsx";

/** Whether a write succeeded. If not, the user is told what Bulb could not do, and why. */
export function orToast(what: string, write: Promise<unknown>): Promise<boolean> {
  return write.then(
    () => true,
    (error: unknown) => {
      toast(`Could not ${what}: ${describeError(error)}`, { tone: "error" });
      return false;
    },
  );
}
