import {
  BadRequestException,
  Body,
  Controller,
  DefaultValuePipe,
  Delete,
  Get,
  Headers,
  HttpCode,
  Ip,
  NotFoundException,
  Param,
  ParseIntPipe,
  Patch,
  Post,
  Query,
  Redirect,
} from '@nestjs/common';
import { type Observable, of } from 'rxjs';

export class Cat {
  id!: number;
  name!: string;
  born!: Date;

  greet(): string {
    return `I am ${this.name}`;
  }
}

export interface NewCat {
  name: string;
  born: string;
}

type Order = 'asc' | 'desc';

abstract class Collection<Item> {
  protected readonly items: Item[] = [];

  @Get('count')
  count(): number {
    return this.items.length;
  }

  @Get('first')
  first(): Item | null {
    return this.items[0] ?? null;
  }
}

@Controller({ path: 'cats' })
export class CatsController extends Collection<Cat> {
  /** Adds a cat. */
  @Post()
  async create(@Body() { name, born }: NewCat): Promise<Cat> {
    if (name === '') throw new BadRequestException('A cat needs a name');
    const cat = Object.assign(new Cat(), { id: this.items.length + 1, name, born: new Date(born) });
    this.items.push(cat);
    return cat;
  }

  @Get()
  list(
    @Query('limit', new DefaultValuePipe(10), ParseIntPipe) limit = 10,
    @Query('order') order?: Order,
  ): Observable<Cat[]> {
    return of((order === 'desc' ? this.items.toReversed() : this.items).slice(0, limit));
  }

  @Get('by-id/:id')
  find(@Param('id', ParseIntPipe) id: number): Cat {
    const cat = this.items.find((each) => each.id === id);
    if (!cat) throw new NotFoundException(`There is no cat ${id}`);
    return cat;
  }

  @Patch('by-id/:id')
  rename(@Param('id', ParseIntPipe) id: number, @Body('name') name: string): string {
    return Object.assign(this.find(id), { name }).name;
  }

  @Delete()
  @HttpCode(204)
  clear(): void {
    this.items.length = 0;
  }

  @Get('home')
  @Redirect('/cats')
  home(): void {}
}

@Controller('tenants/:tenant/echo')
export class EchoController {
  @Post(['text/:text', 'older/:text'])
  echo(
    @Param('text') text: string,
    @Ip() _ip: string,
    @Query() query: { tags?: string[]; q?: string },
    @Headers('x-trace') trace?: string,
  ) {
    return { text, query, trace };
  }
}
