import { CircleCheck, CirclePause, CloudOff, Gauge, TriangleAlert } from "lucide-preact";
import { isSavingData } from "../../sw/store/quota.ts";
import type { Narrow } from "../../sw/model/narrow.ts";
import { getState } from "../../sw/store/state.ts";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { useQuery } from "../state/use-query.ts";
import { Button } from "../ui/button.tsx";
import { formatCount } from "../ui/format-number.ts";
import type { Icon } from "../ui/icon.ts";
import { Notice } from "../ui/notice.tsx";
import { Progress } from "../ui/progress.tsx";
import { keepMore, setKeeping } from "./keep-channel.ts";

/** How far the downloads have come, or what holds them up. */
export function DownloadStatus() {
  const account = useAccount();
  const progress = useQuery(account, ["state"], (tx) => getState(tx, "keeping"), []);
  const { isKeepingPaused, ignoresDataSaver } = account.preferences;

  function held(icon: Icon, text: string, label: string, changes = {}) {
    const action = (
      <Button small onClick={() => void keepMore(account, changes)}>
        {label}
      </Button>
    );
    return (
      <Notice icon={icon} action={action}>
        {text}
      </Notice>
    );
  }

  if (isKeepingPaused) return held(CirclePause, "Downloads are stopped.", "Resume");
  if (isSavingData() && !ignoresDataSaver) {
    const text = "Data saver is on, so Bulb downloads nothing ahead.";
    return held(Gauge, text, "Download anyway", { ignoresDataSaver: true });
  }
  switch (progress?.state) {
    case "complete":
      return (
        <Notice tone="success" icon={CircleCheck}>
          Downloads are complete.
        </Notice>
      );
    case "limited":
      return held(TriangleAlert, "The oldest messages did not fit on this device.", "Try again");
    case "no-space":
      return held(TriangleAlert, "Downloads have stopped: space is running out.", "Try again");
  }
  if (!account.isOnline) {
    return <Notice icon={CloudOff}>Downloads will go on once you are back online.</Notice>;
  }
  return (
    <div class="storage-line">
      <div>
        {progress ? `Downloading ${nameOf(account, progress.narrow)}…` : "Preparing to download…"}
        <Progress label="Download" value={progress?.share ?? 0} />
        <p>{formatCount(progress?.messageCount ?? 0, "message")} so far</p>
      </div>
      <Button small onClick={() => void setKeeping(account, { isKeepingPaused: true })}>
        Stop
      </Button>
    </div>
  );
}

function nameOf({ channels }: AccountState, narrow: Narrow): string {
  switch (narrow.kind) {
    case "all":
      return "recent messages";
    case "channel":
      return `#${channels.get(narrow.channelId)?.name ?? "a channel"}`;
    case "directs":
      return "direct messages";
    case "mentions":
      return "mentions";
    case "starred":
      return "starred messages";
    default:
      return "unread conversations";
  }
}
