import 'reflect-metadata';
import { type INestApplication, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { CatsController, EchoController } from './cats.controller.js';

@Module({ controllers: [CatsController, EchoController] })
class AppModule {}

/** Listens on a free port of the loopback interface. */
export async function start(): Promise<INestApplication> {
  const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
  app.setGlobalPrefix('api');
  await app.listen(0, '127.0.0.1');
  return app;
}
