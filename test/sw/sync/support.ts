/** The text of each stored message. */
export const texts = (messages) => messages.map(({ html }) => html.replace(/<.*?>/g, ""));

/** Moves a whole topic, with no notice to get in a test's way. */
export const QUIETLY = { propagate_mode: "change_all", send_notification_to_new_thread: false };
