import { useSignal } from "@preact/signals";
import { CloudOff, Copy, Ellipsis, Inbox, Pencil, Send, Star, Trash2 } from "lucide-preact";
import { Avatar } from "../../../app/ui/avatar.tsx";
import { Badge } from "../../../app/ui/badge.tsx";
import { Button } from "../../../app/ui/button.tsx";
import { ChannelIcon } from "../../../app/ui/channel-icon.tsx";
import { Dialog } from "../../../app/ui/dialog.tsx";
import { EmptyState } from "../../../app/ui/empty-state.tsx";
import { Field } from "../../../app/ui/field.tsx";
import { IconButton } from "../../../app/ui/icon-button.tsx";
import { Notice } from "../../../app/ui/notice.tsx";
import { confirm, openMenu, openOverlay, toast } from "../../../app/ui/overlays.tsx";
import { Progress } from "../../../app/ui/progress.tsx";
import { Row } from "../../../app/ui/row.tsx";
import { Segmented } from "../../../app/ui/segmented.tsx";
import { Select } from "../../../app/ui/select.tsx";
import { Skeleton } from "../../../app/ui/skeleton.tsx";
import { Switch } from "../../../app/ui/switch.tsx";

const COLORS = ["#76ce90", "#fae589", "#a6c7e5", "#e79ab5", "#000", "#fff", "#00f", "#f00", "#0ff"];
const THEMES = ["System", "Light", "Dark"].map((label, value) => ({ label, value }));

function rename() {
  openOverlay((close) => (
    <Dialog
      title="Rename topic"
      onClose={close}
      onSubmit={() => {
        close();
        location.hash = "#renamed";
      }}
      footer={
        <>
          <Button onClick={remove}>Delete topic</Button>
          <Button variant="primary" type="submit">
            Save
          </Button>
        </>
      }
    >
      <Field label="New name" autofocus />
      <a href="#help">Help</a>
    </Dialog>
  ));
}

async function remove() {
  const question = { title: "Delete this topic?", text: "Its 12 messages go with it." };
  if (await confirm({ ...question, confirmLabel: "Delete", danger: true })) {
    toast("Topic deleted", { action: { label: "Undo", run: () => toast("Topic restored") } });
  }
}

const ACTIONS = [
  { label: "Rename", icon: Pencil, shortcut: "e", run: rename },
  { label: "Copy link", icon: Copy, run: () => toast("Link copied") },
  { label: "Edit address", icon: Star, run: () => document.querySelector("input").focus() },
  "separator",
  { label: "Delete", icon: Trash2, danger: true, run: remove },
];

export function Controls() {
  const on = useSignal(true);
  const theme = useSignal(0);
  const choice = { options: THEMES, value: theme.value, onChange: (next) => (theme.value = next) };
  const showMenu = (event) => openMenu(event.currentTarget, ACTIONS, { title: "wick length" });
  return (
    <>
      <div class="gallery-line">
        <Button variant="primary" onClick={rename}>
          Rename
        </Button>
        <Button icon={Star}>Star</Button>
        <Button variant="ghost">Skip</Button>
        <Button variant="danger">Discard</Button>
        <Button busy>Saving</Button>
        <IconButton icon={Send} label="Send" variant="primary" />
        <IconButton icon={Ellipsis} label="More" aria-haspopup="menu" onClick={showMenu} />
      </div>
      <Field label="Server address" placeholder="chat.example.com" hint="As in your browser." />
      <Field label="Topic" error="This channel needs a topic." />
      <Switch label="Enter sends" checked={on.value} onChange={(next) => (on.value = next)} />
      <Segmented label="Theme" {...choice} />
      <Select label="Theme, in a list" {...choice} />
      <div class="gallery-line">
        {COLORS.map((color, i) => (
          <span class="gallery-line gallery-channel" style={{ "--channel": color }}>
            <ChannelIcon kind={["public", "private", "web-public", "archived"][i % 4]} /> {color}
          </span>
        ))}
      </div>
      <ul>
        <Row
          href="#inbox"
          leading={<Inbox />}
          title="Inbox"
          current
          trailing={<Badge count={4} />}
        />
        <Row
          href="#design"
          leading={<ChannelIcon color="#e79ab5" />}
          title="design"
          unread
          trailing={<Badge count={1200} mention />}
        />
        <Row href="#noise" title="noise" muted trailing={<Badge count={8} muted />} />
        <Row
          onClick={rename}
          leading={<Avatar name="Ada Quill" presence="active" />}
          title="Ada Quill"
          detail="The short wick burns for two hours."
          actions={<IconButton icon={Star} label="Pin" />}
        />
      </ul>
      <Notice line icon={CloudOff}>
        Offline. Up to date until 14:02.
      </Notice>
      {["info", "warning", "error", "success"].map((tone) => (
        <Notice tone={tone} action={<Button small>Retry</Button>}>
          A notice in the {tone} tone.
        </Notice>
      ))}
      <Progress label="Downloading" value={0.4} />
      <Skeleton rows={2} avatar />
      <EmptyState icon={Inbox} title="All caught up" text="New messages will show here." />
    </>
  );
}
