const PACKAGE = /(?:^|.*\/)node_modules\/((?:@[^/]+\/)?[^/]+)(?=\/)/;

/** The name by which the package that holds a file is imported: `@types/babel__core` is `@babel/core`. */
export function installedPackageOf(file: string): string | undefined {
  const name = PACKAGE.exec(file)?.[1];
  return name?.replace(/^@types\/(.+?)__/, '@$1/').replace(/^@types\//, '');
}

export function packageFolderOf(file: string): string | undefined {
  return PACKAGE.exec(file)?.[0];
}
