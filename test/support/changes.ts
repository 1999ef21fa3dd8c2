/** The two texts that one with `«before|after»` in it stands for. */
export const sidesOf = (text: string) => ['$1', '$2'].map((side) => text.replace(/«(.*?)\|(.*?)»/gs, side));
