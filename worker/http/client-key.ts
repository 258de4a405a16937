/** Who an address stands for. An IPv6 subscriber has a whole /64 to choose from, so that counts as one client. */
export function clientKey(address: string): string {
  if (!address.includes(':') || address.includes('.')) return address;
  const [before, after = []] = address.split('::').map((part) => part.split(':').filter(Boolean));
  const zeros = Array<string>(Math.max(0, 8 - before.length - after.length)).fill('0');
  return [...before, ...zeros, ...after]
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(':');
}
