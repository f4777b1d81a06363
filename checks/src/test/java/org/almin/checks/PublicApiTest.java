package org.almin.checks;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps config/public-api.txt true, so that whatever a change adds to the promise of compatibility shows in its diff. */
class PublicApiTest {
    private static final Path LISTING = Product.ROOT.resolve("config/public-api.txt");
    private static final Pattern SINCE = Pattern.compile("@since (\\S+)");

    @Test
    void theListingHasEveryPublicTypeAndMember() throws IOException {
        List<String> actual = publicTypes().flatMap(PublicApiTest::lines).toList();
        Files.write(Path.of("target/public-api.txt"), actual);
        assertThat(actual)
                .as("if the change is meant, copy checks/target/public-api.txt to config/")
                .containsExactlyElementsOf(Files.readAllLines(LISTING));
    }

    @Test
    void noInternalTypeShowsInThePublicApi() {
        assertThat(publicTypes().flatMap(PublicApiTest::lines))
                .isNotEmpty()
                .noneMatch(line -> line.contains(".internal."));
    }

    @Test
    void noSinceTagIsLaterThanTheVersion() throws IOException {
        Set<Runtime.Version> tags = new TreeSet<>();
        try (Stream<Path> files = Files.walk(Product.ROOT)) {
            for (Path file : files.filter(path -> path.toString().matches(".*src.main.java.*\\.java"))
                    .toList()) {
                SINCE.matcher(Files.readString(file)).results().forEach(tag -> tags.add(version(tag.group(1))));
            }
        }
        Runtime.Version current = version(System.getProperty("almin.version"));
        assertThat(tags).isNotEmpty().allMatch(tag -> tag.compareTo(current) <= 0);
    }

    @Test
    void thePythonPackageHasTheSameVersion() {
        assertThat(Product.ROOT.resolve("apps/python/pyproject.toml"))
                .content()
                .contains("version = \"" + System.getProperty("almin.version") + "\"");
    }

    private static Runtime.Version version(String text) {
        return Runtime.Version.parse(text.replaceFirst("(\\.0)+$", ""));
    }

    private static Stream<JavaClass> publicTypes() {
        return Product.CLASSES.stream()
                .filter(type -> !Product.isInternal(type) && isReachable(type))
                .sorted(Comparator.comparing(JavaClass::getName));
    }

    private static boolean isReachable(JavaClass type) {
        return isVisible(type)
                && type.getEnclosingClass().map(PublicApiTest::isReachable).orElse(true);
    }

    private static boolean isVisible(HasModifiers element) {
        Set<JavaModifier> modifiers = element.getModifiers();
        return (modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED))
                && !modifiers.contains(JavaModifier.SYNTHETIC);
    }

    private static Stream<String> lines(JavaClass type) {
        String parents = Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
                .map(PublicApiTest::name)
                .filter(parent -> !parent.equals("Object"))
                .sorted()
                .collect(Collectors.joining(", "));
        return Stream.concat(
                Stream.of(type.getName() + (parents.isEmpty() ? "" : " : " + parents)),
                type.getMembers().stream()
                        .filter(PublicApiTest::isVisible)
                        .map(PublicApiTest::line)
                        .sorted());
    }

    private static String line(JavaMember member) {
        String signature = member instanceof JavaCodeUnit code
                ? code.getParameterTypes().stream()
                                .map(PublicApiTest::name)
                                .collect(Collectors.joining(", ", "(", "): "))
                        + name(code.getReturnType())
                : ": " + name(((JavaField) member).getType());
        return "    " + member.getName() + signature
                + Stream.of(JavaModifier.PROTECTED, JavaModifier.STATIC, JavaModifier.ABSTRACT)
                        .filter(member.getModifiers()::contains)
                        .map(modifier -> ", " + modifier.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining());
    }

    private static String name(JavaType type) {
        String name = type instanceof JavaClass plain && plain.isArray()
                ? name(plain.getComponentType()) + "[]"
                : type.getName();
        return name.replaceAll("\\bjava(\\.[a-z]+)+\\.", "");
    }
}
