import { ChevronDown } from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { AccountState } from "../state/account-state.ts";
import { reportFailure } from "../state/try-write.ts";
import { Row } from "../ui/row.tsx";

export interface Fold {
  isOpen: boolean;
  toggle: () => void;
}

/** Whether a section of a list is folded away. The account remembers it under `key`. */
export function foldOf(account: AccountState, key: string): Fold {
  return {
    isOpen: !account.preferences.collapsed?.includes(key),
    toggle() {
      const saving = account.changePreferences((stored) => {
        const collapsed = new Set(stored.collapsed);
        if (!collapsed.delete(key)) collapsed.add(key);
        return { collapsed: [...collapsed] };
      });
      saving.catch(reportFailure);
    },
  };
}

export function FoldArrow() {
  return <ChevronDown class="list-fold" strokeWidth={2.5} />;
}

interface FoldHeadingProps {
  title: string;
  fold: Fold;
  /** Shown only while folded, when it stands for the rows. */
  badge?: ComponentChildren;
  actions?: ComponentChildren;
}

/** The quiet heading of a section, which folds it. */
export function FoldHeading({ title, fold, badge, actions }: FoldHeadingProps) {
  return (
    <Row
      as="div"
      class="list-heading"
      title={title}
      leading={<FoldArrow />}
      trailing={!fold.isOpen && badge}
      actions={actions}
      expanded={fold.isOpen}
      onClick={fold.toggle}
    />
  );
}
