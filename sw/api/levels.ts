/**
 * The feature level at which each server capability arrived.
 * https://zulip.com/api/changelog
 */
export const LEVEL = {
  /** Zulip 9.0, the oldest server that Bulb supports. */
  oldestSupported: 277,
  /** TODO(server-10): an archived channel stays readable; before, archiving ends all access. */
  archivedChannels: 315,
  /** TODO(server-10): the empty topic exists; before, blank topics are named "(no topic)". */
  emptyTopic: 334,
  /** TODO(server-10): `last_edit_timestamp` leaves out moves. */
  movedTimestamp: 365,
  /** TODO(server-10): a search can ask for `is:muted`. */
  searchMuted: 366,
  /** TODO(server-10): "(no topic)" is read as the empty topic. */
  noTopicIsEmpty: 370,
  /** TODO(server-11): archiving is an update to the channel, no longer its deletion. */
  archiveIsUpdate: 378,
  /** TODO(server-11): an edit can name the content that it replaces. */
  guardedEdit: 379,
  /** TODO(server-11): reminders can be created, listed and deleted. */
  reminders: 399,
  /** TODO(server-12): a search can ask for `mentions:`. */
  searchMentions: 446,
  /** TODO(server-12): a long-lived queue no longer holds back the user's notification emails. */
  longLivedQueue: 481,
} as const;
