# Deployments for a team with its own Prefect server and work pools. On one machine, `wellsat schedule` is enough.
#
# Change the paths, the pool and the schedule; then, with PREFECT_API_URL set and wellsat installed:
#
#   prefect work-pool create wellsat --type process
#   prefect deploy --all --prefect-file config/prefect.yaml
#   DO_NOT_TRACK=1 prefect worker start --pool wellsat
#
# The workers need wellsat installed, and must see the field and the results folder at these paths.

name: wellsat

# The flows come from the installed package, so there is no code to fetch. A step is needed all the same:
# without one, Prefect would copy the folder that `prefect deploy` ran in.
pull:
  - prefect.deployments.steps.set_working_directory:
      directory: /data/my-field

definitions:
  work_pool: &work_pool
    name: wellsat
    job_variables:
      env:
        # A worker imports Prefect before wellsat, which is too late for wellsat to switch telemetry off.
        DO_NOT_TRACK: "1"
        PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY: "false"
        PREFECT_TELEMETRY_ENABLE_RESOURCE_METRICS: "false"
        # The work is spread by well, so NumPy's own threads would only compete.
        OMP_NUM_THREADS: "1"
  paths: &paths
    field_file: /data/my-field/field.toml
    out: /data/my-field/results

deployments:
  - name: my-field
    description: Reprocesses the field every night, computing only what has changed.
    entrypoint: wellsat.flows.field.field_flow
    parameters:
      <<: *paths
      workers: 4 # or, for a cluster: dask: tcp://scheduler:8786
    schedules:
      - cron: "0 2 * * *"
        timezone: UTC
    concurrency_limit: 1
    work_pool: *work_pool

  - name: my-field-timelapse
    description: The contacts through time, on demand.
    entrypoint: wellsat.flows.field.timelapse_flow
    parameters: *paths
    work_pool: *work_pool
