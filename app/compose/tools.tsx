import { ChartBarBig, Clock, CornerDownLeft, ListTodo, SquarePen } from "lucide-preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { SECOND } from "../../sw/model/clock.ts";
import { navigate } from "../state/location.ts";
import { tryAct } from "../state/try-write.ts";
import { formatDateTime } from "../ui/format.ts";
import { isTouch } from "../ui/media.ts";
import type { MenuItems } from "../ui/menu.tsx";
import { toast } from "../ui/overlays.tsx";
import type { Box } from "./box.ts";
import { startConversation } from "./commands.ts";
import type { EditedText } from "./edits.ts";
import { TopicAutocomplete } from "./suggest/autocomplete.tsx";
import { Toolbar } from "./toolbar.tsx";
import { useTypingNotices } from "./typing/use-notices.ts";
import { AbsenteesWarning, LengthCount, MovedNotice } from "./warnings.tsx";

interface ToolsProps {
  box: Box;
  field: HTMLTextAreaElement;
  topicField: HTMLInputElement | null;
}

/** What turns the plain box into the full one, around fields that stay as they are. */
export function Tools({ box, field, topicField }: ToolsProps) {
  const { draft } = box;
  useTypingNotices(box, field);
  useKeyboardInset(field);
  const text = useMemo(
    (): EditedText => ({ value: draft.content, set: (content) => draft.edit({ content }) }),
    [draft],
  );
  return (
    <>
      <Toolbar
        field={field}
        text={text}
        narrow={draft.narrow.value}
        dropZone={field.closest("main")}
        more={() => moreItems(box)}
        notices={
          <>
            <MovedNotice box={box} />
            <AbsenteesWarning box={box} />
            <LengthCount box={box} />
          </>
        }
      />
      {topicField && <TopicAutocomplete field={topicField} box={box} />}
    </>
  );
}

function moreItems(box: Box): MenuItems {
  const { account, channel } = box;
  const { enter_sends } = account.settings;
  return [
    { label: "Send later", icon: Clock, run: () => sendLater(box) },
    { label: "Create a poll", icon: ChartBarBig, run: () => createWidget(box, "poll") },
    { label: "Create a to-do list", icon: ListTodo, run: () => createWidget(box, "todo") },
    "separator",
    {
      label: "Start another conversation",
      icon: SquarePen,
      run: () => startConversation(account, { kind: channel ? "topic" : "direct" }),
    },
    !isTouch.value && {
      label: enter_sends ? "Make Enter add a new line" : "Make Enter send",
      icon: CornerDownLeft,
      run: () => tryAct(account, { kind: "settings", settings: { enter_sends: !enter_sends } }),
    },
  ];
}

async function sendLater(box: Box): Promise<void> {
  if (!box.check()) return;
  const deliverAt = await (await import("../scheduled/pick-time.tsx")).pickTime("Send later");
  if (deliverAt === undefined || !(await box.send(deliverAt))) return;
  toast(`Scheduled for ${formatDateTime(deliverAt * SECOND)}.`, {
    action: { label: "View", run: () => navigate("#scheduled") },
  });
}

async function createWidget(box: Box, kind: "poll" | "todo"): Promise<void> {
  if (box.checkDestination()) (await import("./widget-dialog.tsx")).openWidgetDialog(box, kind);
}

/** Safari lays the keyboard over the page, where other browsers make the page shorter. */
function useKeyboardInset(field: HTMLElement): void {
  useLayoutEffect(() => {
    const [viewport, foot] = [visualViewport, field.closest<HTMLElement>(".compose")];
    if (!viewport || !foot) return undefined;
    const update = () => {
      const covered = document.documentElement.clientHeight - viewport.height - viewport.offsetTop;
      foot.style.setProperty(
        "--keyboard",
        `${viewport.scale > 1 ? 0 : Math.max(0, Math.floor(covered))}px`,
      );
    };
    const stop = new AbortController();
    for (const type of ["resize", "scroll"])
      viewport.addEventListener(type, update, { signal: stop.signal });
    return () => stop.abort();
  }, [field]);
}
