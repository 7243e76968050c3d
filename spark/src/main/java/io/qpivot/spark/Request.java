package io.qpivot.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.qpivot.portfolio.Account;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One row of the input, as read.
 *
 * @param market the market's name; empty for every market
 * @param account null if the row makes no sense
 * @param refusal why it makes none
 */
@DefaultSerializer(JavaSerializer.class)
record Request(String id, String market, @Nullable Account account, String refusal)
    implements Serializable {
  static Request of(Account account, String market) {
    return new Request(account.id(), market, account, "");
  }

  static Request refused(String id, String market, String reason) {
    return new Request(id, market, null, reason);
  }

  Request against(String name) {
    return new Request(id, name, account, refusal);
  }
}
