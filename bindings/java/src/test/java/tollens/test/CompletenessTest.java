package tollens.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

@Order(Integer.MAX_VALUE)
class CompletenessTest {
  private static final Path ROOT = Path.of(System.getProperty("tollens.root"));
  private static final Pattern CLASS = Pattern.compile(
      "^class TOLLENS_EXPORT (\\w+).*? public:(.*?)^( private:|};)", Pattern.MULTILINE | Pattern.DOTALL);
  private static final Pattern METHOD =
      Pattern.compile("^  [\\w:][^(=\n]*[ *&]([a-z]\\w*)\\(", Pattern.MULTILINE);
  private static final Set<String> ONLY_IN_CPP = Set.of("addTheory", // Plug-ins are for C++ and Python.
      "explain", "getProfile", // The command gives these as JSON.
      "begin", "end", // Iterable.
      "isUInt32Value", "getUInt32Value", "isUInt64Value", "getUInt64Value", "isReal64Value",
      "getReal64Value"); // BigInteger.

  @Test
  void javaHasTheMethodsOfCpp() throws Exception {
    Set<String> missing = new TreeSet<>();
    int found = 0;
    for (String header : List.of("tollens.hpp", "term.hpp", "datatype.hpp", "parser.hpp", "services.hpp")) {
      Matcher type = CLASS.matcher(Files.readString(ROOT.resolve("include/tollens").resolve(header)));
      while (type.find()) {
        Class<?> twin = Class.forName("tollens." + type.group(1).replace("Handle", "Term"));
        Set<String> names = Stream.of(twin.getMethods()).map(Method::getName).collect(Collectors.toSet());
        for (Matcher method = METHOD.matcher(type.group(2)); method.find(); ++found) {
          String name = method.group(1);
          if (!names.contains(name) && !ONLY_IN_CPP.contains(name))
            missing.add(twin.getSimpleName() + "." + name);
        }
      }
    }
    assertEquals(Set.of(), missing);
    assertTrue(found > 250, "the patterns no longer fit the headers");
  }

  /** Runs last, and needs all the other tests. */
  @Test
  void theTestsCallEveryPublicMethod() throws Exception {
    List<Executable> members = new ArrayList<>();
    for (String file : ROOT.resolve("bindings/java/src/main/java/tollens").toFile().list()) {
      if (file.equals("package-info.java"))
        continue;
      Class<?> type = Class.forName("tollens." + file.replace(".java", ""));
      if (!Modifier.isPublic(type.getModifiers()))
        continue;
      members.addAll(List.of(type.getConstructors()));
      members.addAll(List.of(type.getDeclaredMethods()));
    }
    members.removeIf(
        member -> !Modifier.isPublic(member.getModifiers()) || member.isSynthetic() || isGenerated(member));
    System.out.println(members.size() + " public methods and constructors");
    Set<String> missed = members.stream()
                             .map(member -> member.toString().replace(" native ", " "))
                             .collect(Collectors.toCollection(TreeSet::new));
    missed.removeAll(CallRecorder.CALLED);
    assertEquals(Set.of(), missed);
  }

  private static boolean isGenerated(Executable member) {
    return member.getDeclaringClass().isRecord()
        && Set.of("equals", "hashCode", "toString").contains(member.getName());
  }
}
