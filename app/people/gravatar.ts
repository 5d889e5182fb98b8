import md5 from "blueimp-md5";

/** The picture of someone whose `avatar_url` is null. https://zulip.com/api/get-users */
export function gravatarUrl(email: string): string {
  return `https://secure.gravatar.com/avatar/${md5(email.toLowerCase())}?d=identicon`;
}
