package org.ruinsheet.addin.excel;

import com.sun.jna.Pointer;
import com.sun.jna.WString;
import com.sun.jna.platform.win32.COM.COMUtils;
import com.sun.jna.platform.win32.COM.Dispatch;
import com.sun.jna.platform.win32.COM.IDispatch;
import com.sun.jna.platform.win32.COM.Unknown;
import com.sun.jna.platform.win32.Guid;
import com.sun.jna.platform.win32.OaIdl;
import com.sun.jna.platform.win32.OleAuto;
import com.sun.jna.platform.win32.Variant;
import com.sun.jna.platform.win32.Variant.VARIANT;
import com.sun.jna.platform.win32.WinDef;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;

/** Late-bound COM calls. Closing the session releases every object and string that they made. */
final class ComSession implements AutoCloseable {
    /** JNA's own late binding passes the user's locale, under which Excel would read formulas in that language. */
    private static final WinDef.LCID US_ENGLISH = new WinDef.LCID(0x0409);

    private final Deque<Runnable> releases = new ArrayDeque<>();

    /** What a call returned. */
    final class Value {
        private final @Nullable Object content;

        private Value(@Nullable Object content) {
            this.content = content;
        }

        /** Reads a property or calls a method; an argument is a string, an integer or a boolean. */
        Value get(String member, Object... arguments) {
            return invoke(OleAuto.DISPATCH_PROPERTYGET | OleAuto.DISPATCH_METHOD, member, arguments);
        }

        void set(String property, Object value) {
            invoke(OleAuto.DISPATCH_PROPERTYPUT, property, value);
        }

        boolean isObject() {
            return content instanceof Dispatch;
        }

        boolean isTrue() {
            return content instanceof Boolean flag && flag;
        }

        Optional<String> asText() {
            return content instanceof String text ? Optional.of(text) : Optional.empty();
        }

        String text() {
            return asText().orElse("");
        }

        /** Zero for anything that is no number. */
        long number() {
            return content instanceof Number number ? number.longValue() : 0;
        }

        private Value invoke(int kind, String member, Object... arguments) {
            if (!(content instanceof Dispatch target)) {
                throw new RuinException("Excel has no object to ask for " + member + ".");
            }
            Guid.REFIID none = new Guid.REFIID(Guid.IID_NULL);
            OaIdl.DISPIDByReference id = new OaIdl.DISPIDByReference();
            COMUtils.checkRC(target.GetIDsOfNames(none, new WString[] {new WString(member)}, 1, US_ENGLISH, id));
            OleAuto.DISPPARAMS.ByReference parameters = parameters(kind, arguments);
            VARIANT.ByReference result = new VARIANT.ByReference();
            OaIdl.EXCEPINFO.ByReference failure = new OaIdl.EXCEPINFO.ByReference();
            IntByReference badArgument = new IntByReference();
            COMUtils.checkRC(
                    target.Invoke(
                            id.getValue(),
                            none,
                            US_ENGLISH,
                            new WinDef.WORD(kind),
                            parameters,
                            result,
                            failure,
                            badArgument),
                    failure,
                    badArgument);
            return new Value(contentOf(owned(result)));
        }
    }

    /** Takes over a reference to an {@code IUnknown}. */
    Value adopt(long pointer) {
        if (pointer == 0) {
            throw new RuinException("Excel is not ready. Open a workbook and try again.");
        }
        Unknown unknown = new Unknown(new Pointer(pointer));
        releases.push(unknown::Release);
        PointerByReference found = new PointerByReference();
        COMUtils.checkRC(unknown.QueryInterface(new Guid.REFIID(IDispatch.IID_IDISPATCH), found));
        Dispatch dispatch = new Dispatch(found.getValue());
        releases.push(dispatch::Release);
        return new Value(dispatch);
    }

    @Override
    public void close() {
        releases.forEach(Runnable::run);
        releases.clear();
    }

    private OleAuto.DISPPARAMS.ByReference parameters(int kind, Object[] arguments) {
        OleAuto.DISPPARAMS.ByReference parameters = new OleAuto.DISPPARAMS.ByReference();
        if (kind == OleAuto.DISPATCH_PROPERTYPUT) {
            parameters.setRgdispidNamedArgs(new OaIdl.DISPID[] {OaIdl.DISPID_PROPERTYPUT});
        }
        if (arguments.length > 0) {
            VARIANT[] lastFirst = new VARIANT[arguments.length];
            Arrays.setAll(lastFirst, i -> variant(arguments[arguments.length - 1 - i]));
            parameters.setArgs(lastFirst);
            parameters.write();
        }
        return parameters;
    }

    private VARIANT variant(Object value) {
        if (value instanceof String text) {
            return owned(new VARIANT(text));
        }
        return value instanceof Integer number ? new VARIANT(number.intValue()) : new VARIANT((boolean) value);
    }

    private VARIANT owned(VARIANT variant) {
        releases.push(() -> OleAuto.INSTANCE.VariantClear(variant));
        return variant;
    }

    private static @Nullable Object contentOf(VARIANT variant) {
        return switch (variant.getVarType().intValue()) {
            case Variant.VT_BSTR -> variant.stringValue();
            case Variant.VT_BOOL -> variant.booleanValue();
            case Variant.VT_I2, Variant.VT_I4, Variant.VT_I8, Variant.VT_R8, Variant.VT_DISPATCH -> variant.getValue();
            default -> null;
        };
    }
}
