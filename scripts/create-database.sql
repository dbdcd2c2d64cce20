-- Run by the postgres container on its first start. Its own role is a superuser, which row-level
-- security would not bind, so Meetpoint gets a plain one.
\getenv password POSTGRES_PASSWORD
CREATE ROLE meetpoint LOGIN PASSWORD :'password';
CREATE DATABASE meetpoint OWNER meetpoint ENCODING 'UTF8' TEMPLATE template0;
-- That password must not open the superuser too.
ALTER ROLE postgres PASSWORD NULL;
