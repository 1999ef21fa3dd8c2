/** The two texts that one with `«before|after»` in it stands for. `OR` stands for a `|` of the code's own. */
export const sidesOf = (text: string) =>
  ['$1', '$2'].map((side) => text.replace(/«(.*?)\|(.*?)»/gs, side).replaceAll('OR', '|'));
