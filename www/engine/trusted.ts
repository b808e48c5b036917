/** Passes llob's own scripts through a page's Trusted Types, as the policy `llob`. No reader's text comes here. */

type Policy = Record<"createScript" | "createScriptURL", (text: string) => string>;

const AS_IT_IS: Policy = { createScript: (text) => text, createScriptURL: (url) => url };

let policy: Policy | undefined;

export function trusted(): Policy {
  const { trustedTypes } = globalThis as {
    trustedTypes?: { createPolicy(name: string, rules: Policy): Policy };
  };
  try {
    policy ??= trustedTypes?.createPolicy("llob", AS_IT_IS);
  } catch {
    // The page lists the policies that it allows, and this is not one. Tasks then run without a worker.
  }
  return (policy ??= AS_IT_IS);
}
