alter table watch add column criteria varchar;
alter table watch add column emergency_criteria varchar;
alter table watch add column minimum_interval_seconds integer;
alter table watch add column immediate_report boolean;

-- No foreign keys: these rows are written on the report path, and deleted under the same lock.
create table trigger_progress (
  user_id bigint not null,
  trigger_id uuid not null,
  notified_at timestamp(6) with time zone,
  period_from timestamp(6) with time zone,
  in_emergency boolean not null,
  latitude double precision,
  longitude double precision,
  ecgi varchar,
  ncgi varchar,
  area_states varchar not null,
  primary key (user_id, trigger_id)
);

create table radio_signal (
  id uuid primary key,
  kind varchar not null,
  users varchar not null,
  expires_at timestamp(6) with time zone not null
);

create index fix_by_age on fix (measured_at);
