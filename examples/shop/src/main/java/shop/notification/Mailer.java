package shop.notification;

import java.util.logging.Logger;
import org.springframework.beans.factory.annotation.Value;

public class Mailer {

    private final String sender;

    public Mailer(@Value("${shop.mail.sender}") String sender) {
        this.sender = sender;
    }

    public void send(String recipient, String text) {
        Logger.getLogger("mail").info(sender + " to " + recipient + ": " + text);
    }
}
