/** Tests of the command line and the parser processes run the built code, so it must be current. They need no types. */
export default async function build() {
  await import('../../scripts/build.js');
}
