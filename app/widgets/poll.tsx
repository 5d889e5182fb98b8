import { ChartBar, Check } from "lucide-preact";
import type { Poll } from "../../sw/model/widgets.ts";
import { listNames } from "../people/user-name.ts";
import { useAccount } from "../state/accounts.ts";
import { formatNumber } from "../ui/format-number.ts";
import { ItemAdder, WidgetTitle, type WidgetControls } from "./parts.tsx";

export function PollView({ poll, isOpen, isAuthor, send }: WidgetControls & { poll: Poll }) {
  const account = useAccount();
  const options = [...poll.options];
  const voters = new Set(options.flatMap(([, { voterIds }]) => [...voterIds])).size;
  return (
    <>
      <WidgetTitle
        icon={ChartBar}
        noun="question"
        text={poll.title}
        placeholder="Poll with no question yet"
        onChange={
          isOpen && isAuthor ? (question) => send({ type: "question", question }) : undefined
        }
      />
      <ul class="widget-items">
        {options.map(([key, { text, voterIds }]) => {
          const hasVoted = voterIds.has(account.selfId);
          return (
            <li key={key}>
              <button
                type="button"
                class="poll-option"
                style={{ "--share": `${(100 * voterIds.size) / (voters || 1)}%` }}
                aria-pressed={hasVoted}
                disabled={!isOpen}
                onClick={() => void send({ type: "vote", key, vote: hasVoted ? -1 : 1 })}
              >
                <span class="poll-mark">{hasVoted && <Check />}</span>
                <span class="widget-item-text" dir="auto">
                  {text} {voterIds.size > 0 && <small>{listNames(account, [...voterIds])}</small>}
                </span>
                <span class="poll-count">
                  {formatNumber(voterIds.size)}
                  <span class="visually-hidden">{voterIds.size === 1 ? " vote" : " votes"}</span>
                </span>
              </button>
            </li>
          );
        })}
      </ul>
      {isOpen && (
        <ItemAdder
          state={poll}
          noun="an option"
          onAdd={(option) => send({ type: "new_option", idx: poll.nextIndex, option })}
        />
      )}
    </>
  );
}
