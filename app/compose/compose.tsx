import { Lock, SendHorizontal, SquarePen } from "lucide-preact";
import { useEffect, useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { keyFromNarrow, type Narrow } from "../../sw/model/narrow.ts";
import { whyCannotPost } from "../../sw/model/posting.ts";
import type { DraftNarrow, LiveDraft } from "../drafts/live-draft.ts";
import { useDraft } from "../drafts/use-draft.ts";
import { useAccount } from "../state/accounts.ts";
import { Button } from "../ui/button.tsx";
import { isComposing } from "../ui/composing.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { Notice } from "../ui/notice.tsx";
import { Box, type BoxField } from "./box.ts";
import { startConversation } from "./commands.ts";
import "./compose.css";
import { emptyConversation, focusCompose, focusWanted, leaveOnEscape, shownBox } from "./focus.ts";
import { extras, loadExtras } from "./load-extras.ts";
import { sendOnKey } from "./send-key.ts";
import { useText } from "./use-text.ts";

/** The foot of a message list. Give it no `key`: it must stay mounted when its topic moves. */
export function Compose({ narrow }: { narrow: Narrow }) {
  const account = useAccount();
  if (narrow.kind === "topic" || narrow.kind === "direct" || narrow.kind === "channel") {
    return <ComposeFoot narrow={narrow} />;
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

function ComposeFoot({ narrow }: { narrow: DraftNarrow }) {
  const account = useAccount();
  const draft = useDraft(account, narrow);
  useFocusRequests(narrow);
  useEffect(loadExtras, []);
  const isNew = emptyConversation.value === keyFromNarrow(draft.narrow.value);
  const reason = whyCannotPost(account, draft.narrow.value, { isNew });
  return (
    <div class="compose">
      {draft.failure.value !== undefined && (
        <Notice
          tone="error"
          action={
            <Button small onClick={() => void draft.edit({})}>
              Try to save
            </Button>
          }
        >
          {`Your text is neither saved nor sent, so keep this window open. ${draft.failure.value}`}
        </Notice>
      )}
      {reason ? (
        <Notice
          icon={Lock}
          action={
            account.drafts.has(keyFromNarrow(draft.narrow.value)) && (
              <a href="#drafts">Your draft</a>
            )
          }
        >
          {reason}
        </Notice>
      ) : (
        <ComposeBox draft={draft} />
      )}
    </div>
  );
}

function ComposeBox({ draft }: { draft: LiveDraft }) {
  const account = useAccount();
  const topicField = useRef<HTMLInputElement>(null);
  const textField = useRef<HTMLTextAreaElement>(null);
  const box = useMemo(() => new Box(account, draft, topicField, textField), [draft]);
  const { asksTopic } = box;
  useText(topicField, draft.topic, asksTopic);
  useText(textField, draft.content);
  const id = useId();
  // On a phone the box rests on one line until it is used.
  const [used, setUsed] = useState<LiveDraft>();
  const [fields, setFields] = useState<{
    topic: HTMLInputElement | null;
    text: HTMLTextAreaElement | null;
  }>();
  useLayoutEffect(
    () => setFields({ topic: topicField.current, text: textField.current }),
    [asksTopic],
  );
  const Tools = extras.value?.Tools;

  const fieldProps = (field: BoxField) => ({
    dir: "auto" as const,
    "data-saved": draft.isSaved.value ? "" : undefined,
    "aria-invalid": box.refusalOf(field) ? true : undefined,
    "aria-describedby": box.refusalOf(field) && `${id}-${field}`,
    onFocus: () => setUsed(draft),
    onInput({ currentTarget }: { currentTarget: { value: string } }) {
      void draft.edit({ [field]: currentTarget.value });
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
    <div
      class="compose-card"
      data-resting={used === draft || box.refused.value || draft.content.peek() ? undefined : ""}
      onKeyDown={leaveOnEscape}
    >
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
        onKeyDown={(event) => sendOnKey(event, account.settings.enter_sends, () => box.send())}
      />
      <IconButton
        class="compose-send"
        icon={SendHorizontal}
        label="Send"
        variant="primary"
        // The focus, and so a phone's keyboard, stays with the text.
        onMouseDown={(event) => event.preventDefault()}
        onClick={({ detail }) => {
          if (detail < 2 || draft.content.peek() !== "") void box.send();
        }}
      />
      {refusal("content")}
      {Tools && fields?.text && (
        <Tools key={box} box={box} field={fields.text} topicField={fields.topic} />
      )}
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
      focusCompose();
      const text = document.querySelector<HTMLTextAreaElement>(".compose > * > textarea:focus");
      text?.setSelectionRange(text.value.length, text.value.length);
    });
    return () => {
      stop();
      shownBox.value = undefined;
    };
  }, [key]);
}
