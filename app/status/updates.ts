import { onUpdated } from "../link/update.ts";

export function startUpdates(): void {
  onUpdated(() => location.reload());
}
