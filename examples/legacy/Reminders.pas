unit Reminders;

interface

uses
  SysUtils, Classes, Invoices;

var
  Letter: TStringList;

procedure WriteReminder(Book: TInvoiceBook; const Number, Path: string);
function IsDisputed(Book: TInvoiceBook; const Number: string): Boolean;
procedure MarkSent(const Path: string);
procedure DiscardLetter;

implementation

procedure WriteReminder(Book: TInvoiceBook; const Number, Path: string);
begin
  Letter := TStringList.Create;
  Letter.Add('Invoice ' + Number + ' is overdue.');
  Letter.Add('Amount: ' + CurrToStr(Book.Total(Number)));
  Letter.SaveToFile(Path);
  Letter.Free;
  Letter := nil;
end;

function IsDisputed(Book: TInvoiceBook; const Number: string): Boolean;
var
  Invoice: TStringList;
begin
  Invoice := Book.Load(Number);
  Result := Invoice.Values['Disputed'] = 'yes';
end;

procedure MarkSent(const Path: string);
var
  Log: TStringList;
begin
  Log := TStringList.Create;
  try
    Log.Add(DateToStr(Date));
  finally
    Log.Free;
  end;
  Log.SaveToFile(Path);
end;

procedure DiscardLetter;
begin
  Letter.Free;
  Letter := nil;
end;

end.
