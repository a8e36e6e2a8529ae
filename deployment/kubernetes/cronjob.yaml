apiVersion: batch/v1
kind: CronJob
metadata:
  name: pdgs-daily
spec:
  schedule: "0 2 * * *"
  timeZone: Etc/UTC
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 2
      template:
        spec:
          restartPolicy: Never
          securityContext: {runAsNonRoot: true, fsGroup: 10001, fsGroupChangePolicy: OnRootMismatch}
          containers:
            - name: pdgs
              image: pdgs:1.0.0 # Your build of deployment/Dockerfile.
              args: [daily, --output, /data/products] # After pdgs configure /data/products --input /data/archive.
              resources:
                requests: {cpu: "2", memory: 2Gi}
                limits: {memory: 2Gi}
              volumeMounts:
                - {name: data, mountPath: /data}
          volumes:
            - name: data
              persistentVolumeClaim: {claimName: pdgs-data}
