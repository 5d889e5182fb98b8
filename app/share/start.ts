// The worker stores what another app shares. It stays stored until it is in a draft, or discarded.
import { computed, effect, signal } from "@preact/signals";
import type { Share } from "../../sw/store/device.ts";
import { onNotice } from "../link/notices.ts";
import { currentAccount } from "../state/accounts.ts";
import { accounts, device } from "../state/device.ts";
import { hash } from "../state/location.ts";
import { toast } from "../ui/overlays.tsx";

/** Newest first, since that is the one that the user has just shared. */
const shares = signal<readonly Share[]>([]);

export function startShares(): void {
  const load = () =>
    void device
      .read((tx) => tx.list("shares"))
      .then(
        (stored) => (shares.value = stored.sort((a, b) => b.at - a.at)),
        // The app says elsewhere that storage cannot be read.
        () => undefined,
      );
  load();
  onNotice((notice) => {
    if (notice.type === "device" && notice.changes.shares) load();
  });

  const nextId = computed(() => shares.value[0]?.id);
  const hasNoAccount = computed(() => accounts.value?.length === 0);
  const isReady = computed(() => !!currentAccount.value?.hasData && hash.value !== "#login");
  /** Placing a share may switch accounts, which must not offer it again. */
  let offeredId: string | undefined;
  effect(() => {
    if (nextId.value === undefined || nextId.value === offeredId) return;
    const [share] = shares.peek();
    if (hasNoAccount.value) toast("Bulb has kept what you shared. Log in to choose where it goes.");
    if (!share || !isReady.value) return;
    offeredId = share.id;
    void import("./offer-share.tsx").then(({ offerShare }) => offerShare(share));
  });
}
