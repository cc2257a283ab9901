-- What sort of unit a user is, such as a car
alter table party add column kind varchar;

-- The crossings and silences that triggers have told in the last hours. No foreign keys: it is on the report path.
create table trigger_event (
    id          uuid primary key,
    owner_id    bigint not null,
    trigger_id  uuid not null,
    user_id     bigint not null,
    mc_service  varchar not null,
    event       varchar not null,
    area        varchar,
    happened_at timestamp(6) with time zone not null,
    told_at     timestamp(6) with time zone not null
);
create index trigger_event_by_owner on trigger_event (owner_id, told_at);
create index trigger_event_by_user on trigger_event (user_id, trigger_id);
create index trigger_event_by_age on trigger_event (told_at);

-- The names, at that time, of those who handled an emergency
alter table emergency add column acknowledged_by_name varchar;
alter table emergency add column closed_by_name varchar;

-- Whether a subscription starts with each of a user's devices
alter table watch add column initial_per_device boolean default false not null;
