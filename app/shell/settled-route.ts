// The route as the sidebar sees it: it follows a conversation's first messages by a frame, since
// opening a channel and scrolling to it can take longer than they do.
import { computed, effect, signal } from "@preact/signals";
import { paintCount } from "../ui/first-paint.ts";
import { currentRoute } from "./current-route.ts";

const LONGEST_LAG_MS = 150;

export const settledRoute = signal(currentRoute.peek());

export const settledNarrow = computed(() => {
  const route = settledRoute.value;
  return route?.kind === "narrow" ? route.narrow : undefined;
});

const follow = () => void (settledRoute.value = currentRoute.peek());

paintCount.subscribe(follow);
effect(() => {
  const timer = setTimeout(follow, currentRoute.value?.kind === "narrow" ? LONGEST_LAG_MS : 0);
  return () => clearTimeout(timer);
});
