export async function main(
  launcher: string,
  words: string[],
): Promise<{ status: number; synthesized: boolean }> {
  console.error(`${launcher}: cannot run ${words.join(' ')}: the Tcl shell is not built yet.`);
  return { status: 1, synthesized: false };
}
