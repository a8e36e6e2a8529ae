package pdgs.beam;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Map;
import java.util.concurrent.ThreadPoolExecutor;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.apache.beam.sdk.transforms.DoFn;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pdgs.storage.OpenSystems;

/**
 * Leaves a Flink task manager as a job found it. Each job has a class loader of its own, which
 * stays in memory while any thread, shutdown hook or MBean of Hadoop's or the AWS SDK's refers to
 * it. And Flink keeps each job's jars for an hour.
 */
final class TaskManager {
  private static final Logger LOG = LoggerFactory.getLogger(TaskManager.class);
  private static final ClassLoader JOB = TaskManager.class.getClassLoader();
  private static final long POLL_MILLIS = 500;

  /** The steps that have been set up, and not yet torn down. */
  private static int steps;

  private static boolean watching;

  private TaskManager() {}

  /** A step that may open files. */
  abstract static class Guest<I, O> extends DoFn<I, O> {
    @Setup
    public void setUp() {
      stepStarts();
    }

    @Teardown
    public void tearDown() throws IOException {
      stepEnds();
    }
  }

  private static synchronized void stepStarts() {
    steps++;
    if (!watching
        && JOB instanceof URLClassLoader jars
        && JOB.getClass().getName().startsWith("org.apache.flink.")) {
      watching = true;
      ClassLoader context = Thread.currentThread().getContextClassLoader();
      Thread watcher = new Thread(() -> clearUpAfter(jars, context), "pdgs clean-up");
      watcher.setDaemon(true);
      watcher.start();
    }
  }

  /** Closing a file system loads classes, so it cannot wait for the job's end. */
  private static synchronized void stepEnds() throws IOException {
    if (--steps == 0 && watching) {
      OpenSystems.close();
    }
  }

  /**
   * Flink tells a Beam step nothing of its job's end, but then closes the loader, which can load no
   * more classes.
   */
  private static void clearUpAfter(URLClassLoader jars, ClassLoader context) {
    try {
      while (jars.findResource("pdgs/beam/TaskManager.class") != null) {
        Thread.sleep(POLL_MILLIS);
      }
      for (URL jar : jars.getURLs()) {
        // Flink fetches a missing one again, should the job come back.
        File file = new File(jar.getPath());
        if (file.getPath().matches(".*/job_\\p{XDigit}+/blob_p-[^/]*") && !file.delete()) {
          LOG.warn("cannot delete {}", file);
        }
      }
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        // Threads of Flink's and the JDK's that a task happened to start have inherited its loader.
        if (thread.getContextClassLoader() == context || thread.getContextClassLoader() == JOB) {
          thread.setContextClassLoader(JOB.getParent());
        }
        stopIfOurs(thread);
      }
      unregisterBeans();
      removeShutdownHooks();
    } catch (InterruptedException
        | ReflectiveOperationException
        | JMException
        | RuntimeException e) {
      LOG.warn("this job's classes may stay in memory", e);
    }
  }

  /** Hadoop and the SDK start threads and pools for good, which each release names otherwise. */
  private static void stopIfOurs(Thread thread) throws ReflectiveOperationException {
    Object work = field(Thread.class, "target", thread);
    if (work == null || thread == Thread.currentThread()) {
      return;
    }
    if (isOurs(work)) {
      thread.interrupt();
    } else if (work.getClass().getEnclosingClass() == ThreadPoolExecutor.class
        && field(work.getClass(), "this$0", work) instanceof ThreadPoolExecutor pool
        && isOurs(pool.getThreadFactory())) {
      pool.shutdownNow();
    }
  }

  private static boolean isOurs(Object object) {
    return object.getClass().getClassLoader() == JOB;
  }

  private static @Nullable Object field(Class<?> owner, String name, @Nullable Object of)
      throws ReflectiveOperationException {
    java.lang.reflect.Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field.get(of);
  }

  private static void unregisterBeans() throws JMException {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    for (ObjectName name : server.queryNames(new ObjectName("Hadoop:*"), null)) {
      if (server.getClassLoaderFor(name) == JOB) {
        server.unregisterMBean(name);
      }
    }
  }

  /** Hadoop keeps its hook to itself. Flink's usual options open the JDK's list. */
  private static void removeShutdownHooks() throws ReflectiveOperationException {
    Class<?> all = Class.forName("java.lang.ApplicationShutdownHooks");

    synchronized (all) {
      if (field(all, "hooks", null) instanceof Map<?, ?> hooks) {
        hooks.keySet().removeIf(TaskManager::isOurs);
      }
    }
  }
}
