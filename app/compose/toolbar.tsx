import {
  Bold,
  Camera,
  CaseSensitive,
  Code,
  Ellipsis,
  Eye,
  EyeOff,
  Italic,
  Link,
  List,
  ListOrdered,
  Paperclip,
  Smile,
  Strikethrough,
  TextQuote,
} from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Narrow } from "../../sw/model/narrow.ts";
import { holdsModifier, latinKey, MODIFIER_NAME } from "../keyboard/modifier.ts";
import { useAccount } from "../state/accounts.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { isTouch } from "../ui/media.ts";
import type { MenuItems } from "../ui/menu.tsx";
import { openMenu } from "../ui/overlays.tsx";
import { applyEdit, insertion, type EditedText } from "./edits.ts";
import { useAttachments } from "./files/use-attachments.tsx";
import { FORMATS, pastedLink } from "./formats.ts";
import { Preview } from "./preview.tsx";
import { Autocomplete } from "./suggest/autocomplete.tsx";
import "./toolbar.css";
import { useListener } from "./use-listener.ts";

/** `keys` go with Ctrl, or on Apple's devices with Cmd. */
const BUTTONS = [
  { format: FORMATS.bold, icon: Bold, label: "Bold", keys: "B" },
  { format: FORMATS.italic, icon: Italic, label: "Italic", keys: "I" },
  { format: FORMATS.strike, icon: Strikethrough, label: "Strikethrough", keys: "Shift+X" },
  { format: FORMATS.link, icon: Link, label: "Link", keys: "Shift+L" },
  { format: FORMATS.code, icon: Code, label: "Code", keys: "E" },
  { format: FORMATS.quote, icon: TextQuote, label: "Block quote" },
  { format: FORMATS.bullets, icon: List, label: "Bulleted list" },
  { format: FORMATS.numbers, icon: ListOrdered, label: "Numbered list" },
  { format: FORMATS.spoiler, icon: EyeOff, label: "Spoiler" },
];

interface ToolbarProps {
  field: HTMLTextAreaElement;
  text: EditedText;
  narrow: Narrow;
  dropZone: HTMLElement | null;
  more?: () => MenuItems;
  notices?: ComponentChildren;
}

/** All that helps to write Markdown in a textarea, as further rows of that field's card. */
export function Toolbar({ field, text, narrow, dropZone, more, notices }: ToolbarProps) {
  const account = useAccount();
  const [showsPreview, setShowsPreview] = useState(false);
  const [showsFormats, setShowsFormats] = useState(false);
  const { add, refusal, chips } = useAttachments(field, text, dropZone);

  // With the text sent, an empty preview would only take room.
  useEffect(() => text.value.subscribe((value) => value === "" && setShowsPreview(false)), [text]);
  useCaretAcrossDialogs(field);

  useListener(field, "keydown", (event) => {
    if (!holdsModifier(event) || event.altKey) return;
    const pressed = `${event.shiftKey ? "Shift+" : ""}${latinKey(event).toUpperCase()}`;
    const button = BUTTONS.find(({ keys }) => keys === pressed);
    if (!button) return;
    event.preventDefault();
    applyEdit(field, button.format(field));
  });

  useListener(field, "paste", (event) => {
    const edit = pastedLink(field, event.clipboardData?.getData("text/plain") ?? "");
    if (!edit || event.defaultPrevented) return;
    event.preventDefault();
    applyEdit(field, edit);
  });

  async function insertEmoji(anchor: Element): Promise<void> {
    const emoji = await (await import("../emoji/picker.tsx")).pickEmoji(account, anchor);
    if (emoji) applyEdit(field, insertion(field, `:${emoji.emoji_name}:`, " "));
  }

  return (
    <>
      <div class="compose-notices">
        {notices}
        {refusal}
      </div>
      {showsPreview && <Preview text={text.value} />}
      {chips}
      {/* A press leaves the focus, and so a phone's keyboard, with the text. */}
      <div class="compose-toolbar" onMouseDown={(event) => event.preventDefault()}>
        <IconButton
          class="compose-formats-toggle"
          icon={CaseSensitive}
          label="Formatting"
          aria-pressed={showsFormats}
          onClick={() => setShowsFormats(!showsFormats)}
        />
        <div class="compose-adders">
          <FileButton onFiles={add} />
          {isTouch.value && <FileButton onFiles={add} isCamera />}
          <IconButton
            icon={Smile}
            label="Insert emoji"
            aria-haspopup="dialog"
            onClick={({ currentTarget }) => void insertEmoji(currentTarget)}
          />
        </div>
        <div class="compose-formats">
          {BUTTONS.map(({ format, icon, label, keys }) => (
            <IconButton
              icon={icon}
              label={label}
              title={keys ? `${label} (${MODIFIER_NAME}+${keys})` : label}
              onClick={() => applyEdit(field, format(field))}
            />
          ))}
        </div>
        <IconButton
          icon={Eye}
          label="Preview"
          aria-pressed={showsPreview}
          onClick={() => setShowsPreview(!showsPreview)}
        />
        {more && (
          <IconButton
            icon={Ellipsis}
            label="More ways to write"
            aria-haspopup="menu"
            onClick={({ currentTarget }) => openMenu(currentTarget, more())}
          />
        )}
      </div>
      <Autocomplete field={field} narrow={narrow} />
    </>
  );
}

/** When a dialog closes, Chromium gives the focus back with the caret at the start. */
function useCaretAcrossDialogs(field: HTMLTextAreaElement): void {
  const left = useRef<[start: number, end: number] | undefined>(undefined);
  useListener(field, "blur", ({ relatedTarget }) => {
    const isForDialog =
      relatedTarget instanceof Element &&
      relatedTarget.closest("dialog")?.contains(field) === false;
    left.current = isForDialog ? [field.selectionStart, field.selectionEnd] : undefined;
  });
  useListener(field, "focus", () => left.current && field.setSelectionRange(...left.current));
}

function FileButton({ onFiles, isCamera }: { onFiles: (files: File[]) => void; isCamera?: true }) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <IconButton
        class={isCamera ? "compose-camera" : ""}
        icon={isCamera ? Camera : Paperclip}
        label={isCamera ? "Take a photo" : "Attach files"}
        onClick={() => input.current?.click()}
      />
      <input
        ref={input}
        type="file"
        hidden
        {...(isCamera ? { accept: "image/*", capture: "environment" } : { multiple: true })}
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          // So that the same file can be picked again.
          currentTarget.value = "";
        }}
      />
    </>
  );
}
