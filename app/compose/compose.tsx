import { SendHorizontal, SquarePen } from "lucide-preact";
import { useId, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { keyFromNarrow, type Narrow } from "../../sw/model/narrow.ts";
import type { DraftNarrow } from "../drafts/live-draft.ts";
import { useDraft } from "../drafts/use-draft.ts";
import { useAccount } from "../state/accounts.ts";
import { Button } from "../ui/button.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { Box, type BoxField } from "./box.ts";
import { startConversation } from "./commands.ts";
import "./compose.css";
import { focusCompose, focusWanted, shownBox } from "./focus.ts";
import { isComposing, isSendKey } from "./keys.ts";
import { useText } from "./use-text.ts";

/** The foot of a message list. Give it no `key`: it must stay mounted when its topic moves. */
export function Compose({ narrow }: { narrow: Narrow }) {
  const account = useAccount();
  if (narrow.kind === "topic" || narrow.kind === "direct" || narrow.kind === "channel") {
    return <ComposeBox narrow={narrow} />;
  }
  const kind = narrow.kind === "directs" ? "direct" : "topic";
  return (
    <div class="compose compose-start">
      <Button icon={SquarePen} onClick={() => void startConversation(account, { kind })}>
        Start a conversation
      </Button>
    </div>
  );
}

function ComposeBox({ narrow }: { narrow: DraftNarrow }) {
  const account = useAccount();
  const draft = useDraft(account, narrow);
  const topicField = useRef<HTMLInputElement>(null);
  const textField = useRef<HTMLTextAreaElement>(null);
  const box = useMemo(() => new Box(account, draft, topicField, textField), [draft]);
  const { asksTopic } = box;
  useText(topicField, draft.topic, asksTopic);
  useText(textField, draft.content);
  useFocusRequests(narrow);
  const id = useId();

  const fieldProps = (field: BoxField) => ({
    dir: "auto" as const,
    "data-saved": draft.isSaved.value ? "" : undefined,
    "aria-invalid": box.refusalOf(field) ? true : undefined,
    "aria-describedby": box.refusalOf(field) && `${id}-${field}`,
    onInput({ currentTarget }: { currentTarget: { value: string } }) {
      draft.edit({ [field]: currentTarget.value });
      if (!box.refusalOf(field)) box.refused.value = undefined;
    },
  });
  const refusal = (field: BoxField) =>
    box.refusalOf(field) && (
      <p id={`${id}-${field}`} class="compose-refusal" role="alert">
        {box.refusalOf(field)}
      </p>
    );

  return (
    <div class="compose">
      <div class="compose-card">
        {asksTopic && (
          <input
            ref={topicField}
            class="compose-topic"
            aria-label="Topic"
            placeholder="Topic"
            autocomplete="off"
            enterkeyhint="next"
            {...fieldProps("topic")}
            onKeyDown={(event) => {
              if (event.key !== "Enter" || event.defaultPrevented || isComposing(event)) return;
              event.preventDefault();
              textField.current?.focus();
            }}
          />
        )}
        {refusal("topic")}
        <textarea
          ref={textField}
          class="compose-text"
          aria-label="Message"
          placeholder="Write a message"
          rows={1}
          {...fieldProps("content")}
          onKeyDown={(event) => {
            if (!isSendKey(event, account.settings.enter_sends)) return;
            event.preventDefault();
            if (!event.repeat) void box.send();
          }}
        />
        <IconButton
          class="compose-send"
          icon={SendHorizontal}
          label="Send"
          variant="primary"
          onClick={({ detail }) => {
            if (detail < 2 || draft.content.peek() !== "") void box.send();
          }}
        />
        {refusal("content")}
      </div>
    </div>
  );
}

function useFocusRequests(narrow: DraftNarrow): void {
  const key = keyFromNarrow(narrow);
  useLayoutEffect(() => {
    shownBox.value = key;
    const stop = focusWanted.subscribe((wanted) => {
      if (wanted !== key) return;
      focusWanted.value = undefined;
      // After the shell, which gives the focus to a new view's heading.
      requestAnimationFrame(focusCompose);
    });
    return () => {
      stop();
      shownBox.value = undefined;
    };
  }, [key]);
}
