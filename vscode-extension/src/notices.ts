/** Text for a notification, which would make a link of `[…](…)` in a program or its name. */
export function asNotice(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}
